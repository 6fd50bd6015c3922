package dev.tosval.core.internal.noderules;

import dev.tosval.core.bytes.Bytes32;
import java.util.ArrayList;
import java.util.List;

/** Collects what the node rules did with the transaction that was judged last, for those who have to explain it. */
public final class NodeReport implements Witness {
    /** An amount that a failed transaction took from an account, and that nobody received. */
    public record Loss(Bytes32 address, Bytes32 asset, long amount) {}

    private final List<Figure> figures = new ArrayList<>();
    private final List<Loss> losses = new ArrayList<>();
    private boolean usedNonce;
    private long wronglyLowered;

    /** Returns the figures that it looked up, in order, once for each pass. */
    public List<Figure> figures() {
        return List.copyOf(figures);
    }

    public List<Loss> losses() {
        return List.copyOf(losses);
    }

    /** Returns whether execution came as far as the nonce. */
    public boolean usedNonce() {
        return usedNonce;
    }

    /** Returns what an unfreeze took out of another record than the one it drew it from, or 0. */
    public long wronglyLowered() {
        return wronglyLowered;
    }

    @Override
    public void transactionBegins() {
        figures.clear();
        losses.clear();
        usedNonce = false;
        wronglyLowered = 0;
    }

    @Override
    public boolean wantsFigures() {
        return true;
    }

    @Override
    public void lookedUp(Figure figure) {
        boolean isNew = figures.stream()
                .noneMatch(known -> known.pass() == figure.pass()
                        && known.address().equals(figure.address())
                        && known.asset().equals(figure.asset()));
        if (isNew) {
            figures.add(figure);
        }
    }

    @Override
    public void nonceUsed() {
        usedNonce = true;
    }

    @Override
    public void lost(Bytes32 address, Bytes32 asset, long amount) {
        losses.add(new Loss(address.copy(), asset.copy(), amount));
    }

    @Override
    public void recordLowered(Bytes32 address, long amount) {
        wronglyLowered = amount;
    }
}
