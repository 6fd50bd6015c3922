package dev.tosval.tool.wallet;

import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.tool.option.AmountConverter;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.wallet.build.AssetConverter;
import dev.tosval.tool.wallet.build.BuildCommand;
import dev.tosval.tool.wallet.build.TransactionInput;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The transactions that need no group of their own. */
final class AccountCommands {
    private AccountCommands() {}

    @Examples({
        "tosval tx transfer --to bob.key --amount 1.5TOS --key owner.key --send 127.0.0.1:8080",
        "tosval tx transfer --to bob.key --amount 1TOS --key session.key --source owner.key --nonce 0"
    })
    @Command(name = "transfer", description = "Pays one or more accounts.")
    static final class Pay extends BuildCommand {
        @Option(
                names = "--to",
                required = true,
                paramLabel = "KEY",
                description = "A receiver. Repeat it with --amount for more.")
        private List<String> receivers = new ArrayList<>();

        @Option(
                names = "--amount",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "What that receiver gets.")
        private List<Long> amounts = new ArrayList<>();

        @Option(
                names = "--asset",
                paramLabel = "ASSET",
                converter = AssetConverter.class,
                description = "Default: TOS.")
        private Bytes32 asset = Bytes32.ZERO;

        @Option(names = "--extra", paramLabel = "HEX", description = "Extra data for each receiver.")
        private @Nullable String extra;

        @Override
        protected Payload payload() {
            return Payload.transfers(shares(receivers, amounts, this::transfer));
        }

        private Transfer transfer(Bytes32 receiver, long amount) {
            Transfer transfer = Transfer.of(asset, receiver, amount);
            return extra == null ? transfer : transfer.withExtra(TransactionInput.hex(extra, "--extra"));
        }
    }

    @Examples("tosval tx burn --amount 1TOS --key owner.key --send 127.0.0.1:8080")
    @Command(name = "burn", description = "Destroys an amount of an asset.")
    static final class Burn extends BuildCommand {
        @Option(
                names = "--amount",
                required = true,
                paramLabel = "AMOUNT",
                converter = AmountConverter.class,
                description = "What to destroy.")
        private long amount;

        @Option(
                names = "--asset",
                paramLabel = "ASSET",
                converter = AssetConverter.class,
                description = "Default: TOS.")
        private Bytes32 asset = Bytes32.ZERO;

        @Override
        protected Payload payload() {
            return Payload.burn(asset, amount);
        }
    }

    @Examples("tosval tx multisig --threshold 2 --participant a.key --participant b.key"
            + " --key owner.key --send 127.0.0.1:8080")
    @Command(name = "multisig", description = "Makes the account's own key need co-signatures.")
    static final class SetMultisig extends BuildCommand {
        @Option(
                names = "--threshold",
                required = true,
                paramLabel = "N",
                description = "How many. 0 deletes the multisig.")
        private int threshold;

        @Option(names = "--participant", paramLabel = "KEY", description = "Repeat it; ids count from 0 in this order.")
        private List<String> participants = new ArrayList<>();

        @Override
        protected Payload payload() {
            return threshold == 0 && participants.isEmpty()
                    ? Payload.deleteMultisig()
                    : Payload.multisig(
                            threshold, participants.stream().map(this::key).toList());
        }
    }

    @Examples("tosval tx name alice --key owner.key --send 127.0.0.1:8080")
    @Command(name = "name", description = "Registers a name for the account.")
    static final class Name extends BuildCommand {
        @Parameters(paramLabel = "NAME", description = "3 to 64 characters.")
        private String name;

        @Override
        protected Payload payload() {
            return Payload.registerName(name);
        }
    }
}
