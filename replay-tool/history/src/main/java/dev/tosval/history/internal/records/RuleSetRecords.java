package dev.tosval.history.internal.records;

import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.Extension;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All that files and reports need to know of an opt-in rule set. Each one implements this in a folder of its own. */
public interface RuleSetRecords {
    Extension extension();

    /** Returns its kinds of record, in a state file's order. */
    List<RecordKind<?>> kinds();

    /** Returns the tables that are rebuilt from those records. */
    List<RecordLayout> indexes();

    /** Describes a decoded transaction's payload, if it is one of this rule set's. */
    Optional<DescribedPayload> describe(TransactionView tx);

    default Stream<RecordLayout> layouts() {
        return Stream.concat(kinds().stream().map(RecordKind::layout), indexes().stream());
    }
}
