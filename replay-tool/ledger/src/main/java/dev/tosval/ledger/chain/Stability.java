package dev.tosval.ledger.chain;

import dev.tosval.core.bytes.Bytes32;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds a safe value for the stable topoheight, which the node does not store. Every path back from the tips ends at an
 * ordered block that is deep enough and alone at its height, and the earliest of those ends is stable.
 */
final class Stability {
    private static final int STABLE_DEPTH = 24;

    /** How many of the last blocks are looked at. A path that leaves them proves nothing. */
    private static final int WINDOW = 256;

    private final NodeLedger ledger;
    private final Map<Bytes32, Long> topoheights = new HashMap<>();
    private final Map<Long, Integer> blocksAtHeight = new HashMap<>();

    Stability(NodeLedger ledger) {
        this.ledger = ledger;
        long first = Math.max(ledger.start(), ledger.top() - WINDOW) + 1;
        for (long topoheight = first; topoheight <= ledger.top(); topoheight++) {
            Bytes32 hash = ledger.hashAt(topoheight);
            topoheights.put(hash, topoheight);
            blocksAtHeight.merge(ledger.header(hash).height(), 1, Integer::sum);
        }
    }

    long behind(List<Bytes32> tips, long topHeight) {
        long deepEnough = topHeight - STABLE_DEPTH;
        long stable = tips.isEmpty() ? ledger.start() : ledger.top();
        Set<Bytes32> seen = new HashSet<>(tips);
        Deque<Bytes32> open = new ArrayDeque<>(tips);
        while (!open.isEmpty()) {
            Bytes32 hash = open.pop();
            Optional<Header> header =
                    ledger.findHeader(hash).filter(found -> !found.tips().isEmpty());
            if (header.isEmpty() || seen.size() > 2 * WINDOW) {
                return ledger.start();
            }
            Long topoheight = topoheights.get(hash);
            long height = header.get().height();
            if (topoheight != null && height <= deepEnough && blocksAtHeight.getOrDefault(height, 0) == 1) {
                stable = Math.min(stable, topoheight);
            } else {
                header.get().tips().stream().filter(seen::add).forEach(open::add);
            }
        }
        return stable;
    }
}
