package dev.tosval.core.internal.trust.records;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.operation.Fields;
import dev.tosval.core.internal.overlay.Row;
import dev.tosval.core.internal.trust.wire.TrustFields;
import dev.tosval.core.internal.wire.WireReader;
import dev.tosval.core.internal.wire.WireWriter;
import dev.tosval.core.trust.state.Identity;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The identities of a ledger, with their indexes.
 *
 * <pre>
 * | u64 number | registration | owner | u64 owner's mandate | u64 last mandate | account? | uri | metadata |
 * | u8 n | n x (operator, u64 mandate), ascending |
 * </pre>
 */
public final class IdentityRecords {
    public static final int MAX_OPERATORS = 16;

    private final Ledger ledger;

    public IdentityRecords(Ledger ledger) {
        this.ledger = ledger;
    }

    public long count() {
        return TrustTables.number(ledger.overlay().row(TrustTables.LAST_AGENT));
    }

    public Optional<Identity> find(long agent) {
        Row row = row(agent);
        return row.exists() ? Optional.of(read(row)) : Optional.empty();
    }

    public Optional<Identity> registeredBy(Bytes32 transactionHash) {
        return find(TrustTables.number(registration(transactionHash)));
    }

    public Optional<Identity> linkedTo(Bytes32 account) {
        return find(TrustTables.number(link(account)));
    }

    /** Adds an identity from a state file, or throws an {@link IllegalArgumentException}. */
    public void load(Identity identity) {
        String name = "identity " + Long.toUnsignedString(identity.number());
        TrustTables.requireCount(identity.number(), 1, "an identity's number");
        TrustTables.requireCount(identity.lastMandate(), 1, "the last mandate of " + name);
        Fields.require(!row(identity.number()).exists(), name + " is given twice");
        Fields.require(registeredBy(identity.registration()).isEmpty(), name + " has the registration of another");
        Fields.require(identity.account().flatMap(this::linkedTo).isEmpty(), name + " has the account of another");
        Fields.require(!identity.isInsider(Bytes32.ZERO), name + " has a zero owner, operator or account");
        Fields.require(!identity.operators().containsKey(identity.owner()), name + " has its owner as an operator");
        Fields.require(identity.operators().size() <= MAX_OPERATORS, name + " has more than 16 operators");
        Fields.require(
                Stream.concat(Stream.of(identity.ownerMandate()), identity.operators().values().stream())
                        .allMatch(mandate -> mandate >= 1 && mandate <= identity.lastMandate()),
                name + " has a mandate that is not from 1 to its last");
        put(identity);
    }

    /** Adds or replaces an identity. */
    public void put(Identity identity) {
        long number = identity.number();
        find(number)
                .flatMap(Identity::account)
                .ifPresent(account -> link(account).delete());
        identity.account().ifPresent(account -> TrustTables.raise(link(account), number));
        if (!identity.registration().isZero()) { // an identity of a starting state need not have one
            TrustTables.raise(registration(identity.registration()), number);
        }
        TrustTables.reserveAgent(ledger, number);

        WireWriter out =
                TrustTables.key(number).bytes32(identity.registration()).bytes32(identity.owner());
        Fields.optional(out.u64(identity.ownerMandate()).u64(identity.lastMandate()), identity.account(), out::bytes32);
        TrustFields.metadata(TrustFields.uri(out, identity.uri()), identity.metadata());
        out.u8(identity.operators().size());
        identity.operators()
                .forEach((operator, mandate) -> out.bytes32(operator).u64(mandate));
        row(number).set(out.toArray());
    }

    public static Identity read(Row row) {
        WireReader in = Fields.reader(row, 0);
        return new Identity(
                in.u64(),
                in.bytes32(),
                in.bytes32(),
                in.u64(),
                in.u64(),
                Fields.optional(in, WireReader::bytes32),
                TrustFields.uri(in),
                TrustFields.metadata(in),
                readOperators(in));
    }

    private static SortedMap<Bytes32, Long> readOperators(WireReader in) {
        SortedMap<Bytes32, Long> operators = new TreeMap<>();
        for (int left = in.u8(); left > 0; left--) {
            operators.put(in.bytes32(), in.u64());
        }
        return operators;
    }

    private Row row(long agent) {
        return ledger.overlay().row(TrustTables.IDENTITIES, agent);
    }

    private Row registration(Bytes32 transactionHash) {
        return ledger.overlay().row(TrustTables.REGISTRATIONS, transactionHash);
    }

    private Row link(Bytes32 account) {
        return ledger.overlay().row(TrustTables.LINKS, account);
    }
}
