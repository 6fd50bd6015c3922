package dev.tosval.core.internal.trust.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.Summary;
import dev.tosval.core.trust.state.Validation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * The validation requests of a ledger, with their indexes and tallies. Nothing is ever deleted.
 *
 * <pre>
 * | u64 agent | request hash | validator | u64 position | u64 validator's position | u16 response? | tag |
 * | u64 updated at |
 * </pre>
 */
public final class ValidationRecords {
    private final Ledger ledger;

    public ValidationRecords(Ledger ledger) {
        this.ledger = ledger;
    }

    public Optional<Validation> find(long agent, Bytes32 requestHash) {
        Row row = row(agent, requestHash);
        return row.exists() ? Optional.of(read(row)) : Optional.empty();
    }

    public long count(long agent) {
        return listing(agent).last();
    }

    public List<Validation> list(long agent, long first, int count) {
        return listing(agent).read(first, count, TrustTables.VALIDATIONS, ValidationRecords::read);
    }

    public long countFor(Bytes32 validator) {
        return listing(validator).last();
    }

    public List<Validation> listFor(Bytes32 validator, long first, int count) {
        return listing(validator).read(first, count, TrustTables.VALIDATIONS, ValidationRecords::read);
    }

    public Summary summary(long agent, Set<Bytes32> validators, Bytes32 tag) {
        return tallies(agent).summary(validators, tag, Bytes32.ZERO);
    }

    /** Adds a request from a state file, or throws an {@link IllegalArgumentException}. */
    public void load(Validation validation) {
        TrustTables.requireCount(validation.agent(), 1, "the agent");
        TrustTables.requireCount(validation.position(), 1, "the position");
        TrustTables.requireCount(validation.validatorPosition(), 1, "the validator's position");
        validation.responseBps().ifPresent(TrustTables::requireScore);
        Fields.require(!validation.validator().isZero(), "the validator is zero");
        Fields.require(
                find(validation.agent(), validation.requestHash()).isEmpty(),
                "request " + validation.requestHash() + " is given twice");
        TrustTables.reserveAgent(ledger, validation.agent());
        add(validation);
    }

    public void add(Validation validation) {
        WireWriter key = key(validation.agent(), validation.requestHash());
        listing(validation.agent()).put(validation.position(), key);
        listing(validation.validator()).put(validation.validatorPosition(), key);
        write(validation);
    }

    /** Replaces a request's response, if it has one, by this. */
    public void answer(Validation old, int responseBps, Bytes32 tag, long topoheight) {
        tally(-1, old);
        write(new Validation(
                old.agent(),
                old.requestHash(),
                old.validator(),
                old.position(),
                old.validatorPosition(),
                OptionalInt.of(responseBps),
                tag,
                topoheight));
    }

    public static Validation read(Row row) {
        WireReader in = Fields.reader(row, 0);
        return new Validation(
                in.u64(),
                in.bytes32(),
                in.bytes32(),
                in.u64(),
                in.u64(),
                in.bool() ? OptionalInt.of(in.u16()) : OptionalInt.empty(),
                in.bytes32(),
                in.u64());
    }

    private void write(Validation validation) {
        WireWriter out = key(validation.agent(), validation.requestHash())
                .bytes32(validation.validator())
                .u64(validation.position())
                .u64(validation.validatorPosition())
                .bool(validation.responseBps().isPresent());
        validation.responseBps().ifPresent(out::u16);
        out.bytes32(validation.tag()).u64(validation.updatedAt());
        row(validation.agent(), validation.requestHash()).set(out.toArray());
        tally(1, validation);
    }

    private void tally(int sign, Validation validation) {
        Tallies tallies = tallies(validation.agent());
        validation
                .responseBps()
                .ifPresent(bps -> tallies.count(sign, bps, validation.validator(), validation.tag(), Bytes32.ZERO));
    }

    private Row row(long agent, Bytes32 requestHash) {
        return TrustTables.row(ledger, TrustTables.VALIDATIONS, key(agent, requestHash));
    }

    private Listing listing(long agent) {
        return new Listing(ledger, TrustTables.VALIDATION_ORDER, TrustTables.key(agent));
    }

    private Listing listing(Bytes32 validator) {
        return new Listing(ledger, TrustTables.REQUEST_ORDER, new WireWriter().bytes32(validator));
    }

    private Tallies tallies(long agent) {
        return new Tallies(ledger, TrustTables.VALIDATION_TALLIES, agent);
    }

    private static WireWriter key(long agent, Bytes32 requestHash) {
        return TrustTables.key(agent).bytes32(requestHash);
    }
}
