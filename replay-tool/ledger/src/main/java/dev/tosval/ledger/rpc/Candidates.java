package dev.tosval.ledger.rpc;

import dev.tosval.core.builder.Deposit;
import dev.tosval.core.builder.Payload;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A payload whose deposits the JSON has sorted, so that any of their orders may be the one on the wire. */
record Candidates(List<Deposit> deposits, Function<List<Deposit>, Payload> withOrder) {
    /** All orders of eight deposits. */
    private static final int MAX_ORDERS = 40_320;

    private static final int MAX_BYTES_TRIED = 64 << 20;

    static Candidates only(Payload payload) {
        return new Candidates(List.of(), _ -> payload);
    }

    /** Returns how many orders there are, or if they are past all trying some large number. */
    long orders() {
        long orders = 1;
        for (int factor = 2; factor <= deposits.size() && orders <= MAX_ORDERS; factor++) {
            orders *= factor;
        }
        return orders;
    }

    /** Returns how many orders are worth the work. */
    int ordersToTry() {
        long affordable = MAX_BYTES_TRIED / payload(0).bytes().length;
        return Math.clamp(Math.min(orders(), affordable), 1, MAX_ORDERS);
    }

    /** Reads {@code order} in the factorial number system: each digit picks one of the deposits that are left. */
    Payload payload(int order) {
        List<Deposit> left = new ArrayList<>(deposits);
        List<Deposit> ordered = new ArrayList<>();
        for (int digits = order; !left.isEmpty(); ) {
            int choices = left.size();
            ordered.add(left.remove(digits % choices));
            digits /= choices;
        }
        return withOrder.apply(ordered);
    }
}
