package example;

import dev.tosval.core.store.StateStore;
import dev.tosval.core.store.StateStoreContract;

/** Inherits every test that a store must pass. */
class HashMapStoreTest extends StateStoreContract {
    @Override
    protected StateStore createStore() {
        return new HashMapStore();
    }
}
