package dev.tosval.tool.replay;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.history.internal.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** A block that atomic mode rejected, and the transaction at fault. */
record InvalidBlock(long topoheight, int index, TransactionResult transaction, Optional<Repro> repro)
        implements Finding {
    @Override
    public String kind() {
        return "invalid_block";
    }

    @Override
    public JsonObject toJson() {
        return new JsonObject()
                .put("topoheight", topoheight)
                .put("index", index)
                .put("hash", transaction.hash())
                .put("verdict", transaction.verdict().label())
                .put("code", transaction.code())
                .put("reason", transaction.reason())
                .putIfPresent("repro", repro.map(Repro::toJson).orElse(null));
    }

    @Override
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("tosval: invalid block at topoheight " + topoheight + ", index " + index);
        lines.add(Summary.line("  Hash", Objects.toString(transaction.hash(), "none: it does not decode")));
        lines.add(Summary.line(
                "  Verdict",
                String.format(Locale.ROOT, "%s (0x%04X)", transaction.verdict().label(), transaction.code())));
        lines.add(Summary.line("  Reason", transaction.reason()));
        repro.ifPresent(written -> lines.add(Summary.line("  Repro", written.describe())));
        return lines;
    }
}
