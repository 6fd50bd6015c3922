package dev.tosval.server.event;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The node's events. Those from {@link #NEW_ASSET} on can be subscribed to, and never happen here. */
public enum Event {
    TRANSACTION_ADDED_IN_MEMPOOL,
    NEW_BLOCK,
    BLOCK_ORDERED,
    TRANSACTION_EXECUTED,
    STABLE_HEIGHT_CHANGED,
    STABLE_TOPO_HEIGHT_CHANGED,
    BLOCK_ORPHANED,
    TRANSACTION_ORPHANED,
    NEW_ASSET,
    DEPLOY_CONTRACT,
    NEW_BLOCK_TEMPLATE,
    PEER_CONNECTED,
    PEER_DISCONNECTED,
    PEER_PEER_LIST_UPDATED,
    PEER_STATE_UPDATED,
    PEER_PEER_DISCONNECTED;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Optional<Event> named(String label) {
        return Arrays.stream(values())
                .filter(event -> event.label().equals(label))
                .findFirst();
    }
}
