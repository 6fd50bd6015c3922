package dev.tosval.tool.wallet.escrow;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.escrow.EscrowPayloads;
import dev.tosval.core.escrow.state.Arbitration;
import dev.tosval.core.escrow.state.EscrowTerms;
import dev.tosval.history.internal.fault.UsageException;
import dev.tosval.tool.option.AmountConverter;
import dev.tosval.tool.option.UnsignedConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.wallet.build.AssetConverter;
import dev.tosval.tool.wallet.build.BuildCommand;
import dev.tosval.tool.wallet.build.HashConverter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval tx escrow}. */
@Command(
        name = "escrow",
        description = "Holds the payment for a task. Valid only under --extensions escrow.",
        subcommands = {
            EscrowCommands.Create.class,
            EscrowCommands.Add.class,
            EscrowCommands.Release.class,
            EscrowCommands.Refund.class,
            EscrowCommands.Challenge.class
        })
public final class EscrowCommands {
    @Examples("tosval tx escrow create --task t1 --to bob.key --amount 5TOS --timeout 1000 --window 10 --arbiter a.key"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "create", description = "Funds a task. The transaction's hash is the escrow's id.")
    static final class Create extends BuildCommand {
        @Option(names = "--task", required = true, paramLabel = "TEXT", description = "The task's id.")
        private String task = "";

        @Option(names = "--to", required = true, paramLabel = "KEY", description = "The payee.")
        private String payee = "";

        @Option(
                names = "--amount",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "What to hold.")
        private long amount;

        @Option(names = "--asset", paramLabel = "HASH", converter = AssetConverter.class, description = "Default: TOS.")
        private Bytes32 asset = Bytes32.ZERO;

        @Option(
                names = "--timeout",
                required = true,
                paramLabel = "BLOCKS",
                converter = UnsignedConverter.class,
                description = "10 to 525600. After it anyone may refund.")
        private long timeout;

        @Option(
                names = "--window",
                required = true,
                paramLabel = "BLOCKS",
                converter = UnsignedConverter.class,
                description = "How long a release can be challenged.")
        private long window;

        @Option(
                names = "--deposit-bps",
                paramLabel = "N",
                description = "The least deposit of a challenge, in basis points. Default: 0.")
        private int depositBps;

        @Option(names = "--no-optimistic", description = "Forbid releases, so that the payee can never be paid.")
        private boolean pessimistic;

        @Option(
                names = "--arbiter",
                paramLabel = "KEY",
                description = "Recorded, never asked. Needed for releases; repeatable.")
        private List<String> arbiters = new ArrayList<>();

        @Option(
                names = "--mode",
                paramLabel = "MODE",
                description = "single, committee or dao_governance. Default: by the number of arbiters.")
        private Arbitration.@Nullable Mode mode;

        @Option(names = "--threshold", paramLabel = "N", description = "How many arbiters must agree.")
        private @Nullable Integer threshold;

        @Option(
                names = "--arbiter-fee",
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "Default: 0.")
        private long arbiterFee;

        @Option(names = "--allow-appeal", description = "Record that a verdict may be appealed.")
        private boolean allowAppeal;

        @Option(
                names = "--metadata",
                paramLabel = "TEXT",
                description = "Up to 1024 bytes that only the transaction keeps.")
        private @Nullable String metadata;

        @Override
        protected Payload payload() {
            EscrowTerms terms =
                    new EscrowTerms(task, key(payee), asset, timeout, window, depositBps, !pessimistic, arbitration());
            return metadata == null
                    ? EscrowPayloads.create(terms, amount)
                    : EscrowPayloads.create(terms, amount, metadata.getBytes(StandardCharsets.UTF_8));
        }

        private Optional<Arbitration> arbitration() {
            if (arbiters.isEmpty()) {
                if (!pessimistic || mode != null || threshold != null || arbiterFee != 0 || allowAppeal) {
                    throw new UsageException("give --arbiter: releases and the other arbitration options need one");
                }
                return Optional.empty();
            }
            Arbitration.Mode usual = arbiters.size() == 1 ? Arbitration.Mode.SINGLE : Arbitration.Mode.COMMITTEE;
            return Optional.of(new Arbitration(
                    mode == null ? usual : mode,
                    arbiters.stream().map(this::key).toList(),
                    threshold == null ? OptionalInt.empty() : OptionalInt.of(threshold),
                    arbiterFee,
                    allowAppeal));
        }
    }

    /** Every later step names the escrow and an amount. */
    abstract static class OnEscrow extends BuildCommand {
        @Option(
                names = "--escrow",
                required = true,
                paramLabel = "HASH",
                converter = HashConverter.class,
                description = "The hash of the transaction that created it.")
        Bytes32 escrow = Bytes32.ZERO;

        @Option(
                names = "--amount",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "In the escrow's asset.")
        long amount;
    }

    @Examples("tosval tx escrow deposit --escrow " + BuildCommand.SOME_HASH
            + " --amount 1TOS --key owner.key --send 127.0.0.1:8080")
    @Command(name = "deposit", description = "Adds to an escrow.")
    static final class Add extends OnEscrow {
        @Override
        protected Payload payload() {
            return EscrowPayloads.deposit(escrow, amount);
        }
    }

    @Examples("tosval tx escrow release --escrow " + BuildCommand.SOME_HASH
            + " --amount 1TOS --key owner.key --send 127.0.0.1:8080")
    @Command(name = "release", description = "Asks, as the payee, to be paid after the challenge window.")
    static final class Release extends OnEscrow {
        @Option(
                names = "--proof",
                paramLabel = "HASH",
                converter = HashConverter.class,
                description = "Of the delivered work.")
        private @Nullable Bytes32 proof;

        @Override
        protected Payload payload() {
            return EscrowPayloads.release(escrow, amount, proof);
        }
    }

    @Examples("tosval tx escrow refund --escrow " + BuildCommand.SOME_HASH
            + " --amount 1TOS --key owner.key --send 127.0.0.1:8080")
    @Command(name = "refund", description = "Returns funds to the payer: as the payee, or as anyone after the timeout.")
    static final class Refund extends OnEscrow {
        @Option(names = "--reason", paramLabel = "TEXT", description = "Up to 255 bytes.")
        private @Nullable String reason;

        @Override
        protected Payload payload() {
            return EscrowPayloads.refund(escrow, amount, reason);
        }
    }

    @Examples("tosval tx escrow challenge --escrow " + BuildCommand.SOME_HASH
            + " --amount 1TOS --reason late --key owner.key --send 127.0.0.1:8080")
    @Command(name = "challenge", description = "Stops a pending release, as the payer. The amount is the deposit.")
    static final class Challenge extends OnEscrow {
        @Option(names = "--reason", required = true, paramLabel = "TEXT", description = "Up to 255 bytes.")
        private String reason = "";

        @Option(
                names = "--evidence",
                paramLabel = "HASH",
                converter = HashConverter.class,
                description = "Of the evidence.")
        private @Nullable Bytes32 evidence;

        @Override
        protected Payload payload() {
            return EscrowPayloads.challenge(escrow, reason, evidence, amount);
        }
    }
}
