package dev.tosval.core.internal.rules;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.block.Verdict;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.host.HostHandler;
import dev.tosval.core.host.HostHandler.Decision;
import dev.tosval.core.host.HostState;
import dev.tosval.core.host.HostedTransaction;
import dev.tosval.core.internal.ledger.Ledger;
import dev.tosval.core.internal.ledger.LedgerView;
import dev.tosval.core.internal.wire.TransactionView;
import dev.tosval.core.state.StateView;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Hands a contract or privacy transaction to the host, with the ledger as its state. */
final class HostExecution implements HostState {
    private final HostHandler handler;
    private final Ledger ledger;
    private long topoheight;
    private boolean wrote;

    HostExecution(HostHandler handler, Ledger ledger) {
        this.handler = handler;
        this.ledger = ledger;
    }

    static boolean rejectUnstable(Judgement j) {
        return j.outcome.reject(
                Verdict.UNSUPPORTED, "the node would order an address's fields at random, so this has no one hash");
    }

    static boolean rejectUnsupported(Judgement j) {
        return j.outcome.reject(Verdict.UNSUPPORTED, "type {} needs a host's handler that executes it", j.tx.type());
    }

    boolean isPresent() {
        return !HostHandler.NONE.equals(handler);
    }

    boolean execute(Judgement j, Bytes32 contract) {
        return j.tx.isUnstable() ? rejectUnstable(j) : follow(j, ask(j, contract));
    }

    /**
     * Offers a privacy transaction, and returns whether the host leaves it to us: it answers Unsupported and has written
     * nothing. Otherwise the outcome has its answer.
     */
    boolean declines(Judgement j) {
        Decision decision = ask(j, null);
        if (decision == Decision.UNSUPPORTED && !wrote) {
            return true;
        }
        follow(j, decision);
        return false;
    }

    private Decision ask(Judgement j, @Nullable Bytes32 contract) {
        topoheight = j.topoheight;
        wrote = false;
        return handler.execute(new Hosted(j.tx, Objects.requireNonNull(j.outcome.signer()), contract), this);
    }

    private static boolean follow(Judgement j, Decision decision) {
        return switch (decision) {
            case ACCEPTED -> true;
            case REJECTED -> j.outcome.reject(Verdict.REJECTED_BY_HOST, "the host's handler rejected it");
            case UNSUPPORTED -> rejectUnsupported(j);
        };
    }

    @Override
    public long topoheight() {
        return topoheight;
    }

    @Override
    public StateView view() {
        return new LedgerView(ledger);
    }

    @Override
    public boolean credit(Bytes32 address, Bytes32 asset, long amount) {
        wrote = true;
        return ledger.credit(address, asset, amount);
    }

    @Override
    public boolean burn(long amount) {
        wrote = true;
        return ledger.burn(amount);
    }

    @Override
    public void putContract(Bytes32 address, byte[] module) {
        wrote = true;
        ledger.contract(address).set(module);
    }

    @Override
    public void put(Bytes32 key, byte[] value) {
        wrote = true;
        ledger.hostRecord(key).set(value);
    }

    @Override
    public void delete(Bytes32 key) {
        wrote = true;
        ledger.hostRecord(key).delete();
    }

    private static final class Hosted implements HostedTransaction {
        private final int type;
        private final Bytes32 hash;
        private final Bytes32 source;
        private final SignerRole signer;
        private final @Nullable Bytes32 contract;
        private final byte[] bytes;
        private final int payloadOffset;
        private final int payloadLength;

        Hosted(TransactionView tx, SignerRole signer, @Nullable Bytes32 contract) {
            this.signer = signer;
            this.contract = contract;
            type = tx.type();
            hash = tx.hash().copy();
            source = tx.source().copy();
            bytes = tx.toArray();
            payloadOffset = tx.payloadOffset() - tx.offset();
            payloadLength = tx.payloadLength();
        }

        @Override
        public int type() {
            return type;
        }

        @Override
        public Bytes32 hash() {
            return hash;
        }

        @Override
        public Bytes32 source() {
            return source;
        }

        @Override
        public SignerRole signer() {
            return signer;
        }

        @Override
        public Optional<Bytes32> contract() {
            return Optional.ofNullable(contract);
        }

        @Override
        public byte[] payload() {
            return Arrays.copyOfRange(bytes, payloadOffset, payloadOffset + payloadLength);
        }

        @Override
        public byte[] bytes() {
            return bytes.clone();
        }
    }
}
