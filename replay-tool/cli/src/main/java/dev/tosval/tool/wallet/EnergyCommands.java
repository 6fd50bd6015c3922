package dev.tosval.tool.wallet;

import dev.tosval.core.builder.EnergyPayloads;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.tool.option.AmountConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.wallet.build.BuildCommand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code tosval tx energy}. */
@Command(
        name = "energy",
        description = "Freezes TOS for energy, and gets it back.",
        subcommands = {
            EnergyCommands.Freeze.class,
            EnergyCommands.Delegate.class,
            EnergyCommands.Unfreeze.class,
            EnergyCommands.Withdraw.class
        })
final class EnergyCommands {
    @Examples("tosval tx energy freeze --amount 10TOS --days 7 --key owner.key --send 127.0.0.1:8080")
    @Command(name = "freeze", description = "Freezes TOS for the account's own energy.")
    static final class Freeze extends BuildCommand {
        @Option(
                names = "--amount",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "Whole TOS to freeze.")
        private long amount;

        @Option(names = "--days", required = true, paramLabel = "N", description = "How long: 3 to 365.")
        private int days;

        @Override
        protected Payload payload() {
            return EnergyPayloads.freeze(amount, days);
        }
    }

    @Examples("tosval tx energy delegate --to bob.key --amount 10TOS --days 7 --key owner.key --send 127.0.0.1:8080")
    @Command(name = "delegate", description = "Freezes TOS for the energy of others.")
    static final class Delegate extends BuildCommand {
        @Option(
                names = "--to",
                required = true,
                paramLabel = "KEY",
                description = "A delegatee. Repeat it with --amount for more.")
        private List<String> delegatees = new ArrayList<>();

        @Option(
                names = "--amount",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "Whole TOS for that delegatee.")
        private List<Long> amounts = new ArrayList<>();

        @Option(names = "--days", required = true, paramLabel = "N", description = "3 to 365.")
        private int days;

        @Override
        protected Payload payload() {
            return EnergyPayloads.delegate(shares(delegatees, amounts, EnergyRecords.Share::new), days);
        }
    }

    @Examples("tosval tx energy unfreeze --amount 10TOS --key owner.key --send 127.0.0.1:8080")
    @Command(name = "unfreeze", description = "Starts the cool-down of frozen TOS.")
    static final class Unfreeze extends BuildCommand {
        @Option(
                names = "--amount",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "Whole TOS to release.")
        private long amount;

        @Option(names = "--from-delegation", description = "Take it from a delegation.")
        private boolean fromDelegation;

        @Option(names = "--record", paramLabel = "INDEX", description = "The freeze or delegation, from 0.")
        private @Nullable Long recordIndex;

        @Option(names = "--delegatee", paramLabel = "KEY", description = "Whose share of the delegation.")
        private @Nullable String delegatee;

        @Override
        protected Payload payload() {
            return EnergyPayloads.unfreeze(amount, fromDelegation, recordIndex, optionalKey(delegatee));
        }
    }

    @Examples("tosval tx energy withdraw --key owner.key --send 127.0.0.1:8080")
    @Command(name = "withdraw", description = "Collects the TOS whose cool-down has ended.")
    static final class Withdraw extends BuildCommand {
        @Override
        protected Payload payload() {
            return EnergyPayloads.withdraw();
        }
    }
}
