package dev.tosval.offheap;

import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StateStoreContract;

class InMemoryContractTest extends StateStoreContract {
    @Override
    protected StateStore createStore() {
        return ChronicleStore.inMemory();
    }
}
