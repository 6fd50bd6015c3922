package dev.tosval.history.internal.records.transaction;

import dev.tosval.core.block.BlockFault;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.noderules.Figure;
import dev.tosval.core.internal.noderules.NodeReport;
import dev.tosval.history.internal.io.Amounts;
import dev.tosval.history.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the node rules let one transaction spend, and what its failure cost. It is empty under the sound rules.
 *
 * @param figures each that was looked up, once for each pass
 * @param losses what a failure in execution took, and gave to nobody
 * @param usedNonce whether execution came as far as the nonce
 * @param wronglyLowered what an unfreeze took out of another record than the one it drew it from
 * @param fault why a block that ended here would be refused as a whole
 */
record NodeEffects(
        List<Figure> figures,
        List<NodeReport.Loss> losses,
        boolean usedNonce,
        long wronglyLowered,
        Optional<BlockFault> fault) {
    static final NodeEffects NONE = new NodeEffects(List.of(), List.of(), false, 0, Optional.empty());

    static NodeEffects of(NodeReport report, @Nullable BlockFault fault) {
        return new NodeEffects(
                report.figures(),
                report.losses(),
                report.usedNonce(),
                report.wronglyLowered(),
                Optional.ofNullable(fault));
    }

    void addTo(JsonObject json, boolean failedInExecution) {
        if (!figures.isEmpty()) {
            json.put("figures", figures.stream().map(NodeEffects::toJson).toList());
        }
        if (failedInExecution) {
            json.put("stage", "execute").put("nonce_used", usedNonce);
            json.put(
                    "losses",
                    losses.stream()
                            .map(loss -> amount(loss.address(), loss.asset(), loss.amount()))
                            .toList());
        }
        json.putIfPresent("wrongly_lowered", wronglyLowered == 0 ? null : wronglyLowered);
        json.putIfPresent("block_fault", fault.map(BlockFault::toString).orElse(null));
    }

    Stream<String> figureLines() {
        return figures.stream()
                .flatMap(figure -> Stream.of(
                        "in " + passOf(figure) + ", " + figure.address() + " may spend "
                                + text(figure.asset(), figure.amount()),
                        "  " + figure.why()));
    }

    Stream<String> costLines(boolean failedInExecution) {
        List<String> lines = new ArrayList<>();
        if (failedInExecution) {
            lines.add("It failed in execution, so it stays in the block and is not undone.");
            lines.add(usedNonce ? "Its nonce is used." : "It used no nonce and paid no fee.");
        }
        losses.forEach(loss ->
                lines.add(loss.address() + " lost " + text(loss.asset(), loss.amount()) + ", which nobody received."));
        if (wronglyLowered != 0) {
            lines.add("It took " + Amounts.inTos(wronglyLowered)
                    + " out of another freeze record than the one it drew on.");
        }
        fault.ifPresent(cause -> lines.add("A block that ends here is invalid: " + cause));
        return lines.stream();
    }

    private static JsonObject toJson(Figure figure) {
        return amount(figure.address(), figure.asset(), figure.amount())
                .put("pass", passOf(figure))
                .put("basis", figure.basis().name().toLowerCase(Locale.ROOT))
                .put("why", figure.why());
    }

    private static JsonObject amount(Bytes32 address, Bytes32 asset, long amount) {
        return new JsonObject().put("address", address).put("asset", asset).put("amount", amount);
    }

    private static String passOf(Figure figure) {
        return figure.pass().name().toLowerCase(Locale.ROOT);
    }

    private static String text(Bytes32 asset, long amount) {
        return asset.isZero() ? Amounts.inTos(amount) : Long.toUnsignedString(amount) + " units of " + asset;
    }
}
