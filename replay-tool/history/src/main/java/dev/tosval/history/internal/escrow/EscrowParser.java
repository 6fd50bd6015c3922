package dev.tosval.history.internal.escrow;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.Escrow;
import dev.tosval.core.escrow.state.EscrowState;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.history.internal.json.JsonInput;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** Reads an escrow of a state file. An absent or null member is 0, empty or not set. */
final class EscrowParser {
    private static final int MAX_BPS_FIELD = 0xffff;
    private static final int MAX_THRESHOLD = 0xff;
    private static final List<String> MEMBERS = List.of(
            "id",
            "task_id",
            "payer",
            "payee",
            "state",
            "amount",
            "total_amount",
            "released_amount",
            "refunded_amount",
            "challenge_deposit",
            "pending_release_amount",
            "release_requested_at",
            "created_at",
            "updated_at",
            "timeout_at",
            "asset",
            "timeout_blocks",
            "challenge_window",
            "challenge_deposit_bps",
            "optimistic_release",
            "arbitration_config");
    private static final List<String> ARBITRATION_MEMBERS =
            List.of("mode", "arbiters", "threshold", "fee_amount", "allow_appeal");

    private Bytes32 id = Bytes32.ZERO;
    private Bytes32 payer = Bytes32.ZERO;
    private Bytes32 payee = Bytes32.ZERO;
    private Bytes32 asset = Bytes32.ZERO;
    private String taskId = "";
    private EscrowState state = EscrowState.CREATED;
    private long amount;
    private long total;
    private long released;
    private long refunded;
    private long challengeDeposit;
    private OptionalLong pending = OptionalLong.empty();
    private OptionalLong requestedAt = OptionalLong.empty();
    private long createdAt;
    private long updatedAt;
    private long timeoutAt;
    private long timeoutBlocks;
    private long window;
    private int depositBps;
    private boolean optimistic;
    private Optional<Arbitration> arbitration = Optional.empty();

    private EscrowParser() {}

    static Escrow escrow(JsonInput in) {
        EscrowParser parser = new EscrowParser();
        for (in.enterObject(); in.nextMember(); ) {
            if (!in.isNull() || !MEMBERS.contains(in.name())) {
                parser.readMember(in);
            }
        }
        return parser.toEscrow();
    }

    private void readMember(JsonInput in) {
        switch (in.name()) {
            case "id" -> id = in.bytes32();
            case "task_id" -> taskId = in.text();
            case "payer" -> payer = in.bytes32();
            case "payee" -> payee = in.bytes32();
            case "state" -> state = named(EscrowState.values(), in);
            case "amount" -> amount = in.unsigned();
            case "total_amount" -> total = in.unsigned();
            case "released_amount" -> released = in.unsigned();
            case "refunded_amount" -> refunded = in.unsigned();
            case "challenge_deposit" -> challengeDeposit = in.unsigned();
            case "pending_release_amount" -> pending = OptionalLong.of(in.unsigned());
            case "release_requested_at" -> requestedAt = OptionalLong.of(in.unsigned());
            case "created_at" -> createdAt = in.unsigned();
            case "updated_at" -> updatedAt = in.unsigned();
            case "timeout_at" -> timeoutAt = in.unsigned();
            case "asset" -> asset = in.bytes32();
            case "timeout_blocks" -> timeoutBlocks = in.unsigned();
            case "challenge_window" -> window = in.unsigned();
            case "challenge_deposit_bps" -> depositBps = in.upTo(MAX_BPS_FIELD);
            case "optimistic_release" -> optimistic = in.bool();
            case "arbitration_config" -> arbitration = Optional.of(arbitration(in));
            default -> in.skipUnknown(MEMBERS);
        }
    }

    private Escrow toEscrow() {
        return new Escrow(
                id,
                payer,
                new EscrowTerms(taskId, payee, asset, timeoutBlocks, window, depositBps, optimistic, arbitration),
                state,
                amount,
                total,
                released,
                refunded,
                challengeDeposit,
                pending,
                requestedAt,
                createdAt,
                updatedAt,
                timeoutAt);
    }

    private static Arbitration arbitration(JsonInput in) {
        Arbitration.Mode mode = Arbitration.Mode.NONE;
        List<Bytes32> arbiters = List.of();
        OptionalInt threshold = OptionalInt.empty();
        long fee = 0;
        boolean allowAppeal = false;
        for (in.enterObject(); in.nextMember(); ) {
            if (in.isNull() && ARBITRATION_MEMBERS.contains(in.name())) {
                continue;
            }
            switch (in.name()) {
                case "mode" ->
                    mode = in.text().equals("dao")
                            ? Arbitration.Mode.DAO_GOVERNANCE
                            : named(Arbitration.Mode.values(), in);
                case "arbiters" -> arbiters = in.list(JsonInput::bytes32);
                case "threshold" -> threshold = OptionalInt.of(in.upTo(MAX_THRESHOLD));
                case "fee_amount" -> fee = in.unsigned();
                case "allow_appeal" -> allowAppeal = in.bool();
                default -> in.skipUnknown(ARBITRATION_MEMBERS);
            }
        }
        return new Arbitration(mode, arbiters, threshold, fee, allowAppeal);
    }

    /** Takes {@code pending_release}, {@code pending-release} and {@code PendingRelease} alike, as TOS wrote all three. */
    private static <E extends Enum<E>> E named(E[] values, JsonInput in) {
        String word = in.text().replaceAll("[-_]", "");
        for (E value : values) {
            if (value.name().replace("_", "").equalsIgnoreCase(word)) {
                return value;
            }
        }
        throw in.error(
                in.name() + ": expected one of " + Arrays.toString(values).toLowerCase(Locale.ROOT));
    }
}
