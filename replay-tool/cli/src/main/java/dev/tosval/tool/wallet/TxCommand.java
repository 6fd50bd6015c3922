package dev.tosval.tool.wallet;

import dev.tosval.tool.wallet.build.BuildCommand;
import dev.tosval.tool.wallet.escrow.EscrowCommands;
import dev.tosval.tool.wallet.trust.TrustCommands;
import picocli.CommandLine.Command;

/** {@code tosval tx}. An opt-in rule set has a folder of {@link BuildCommand}s, and one line here. */
@Command(
        name = "tx",
        description = "Builds, signs, sends and decodes transactions.",
        subcommands = {
            AccountCommands.Pay.class,
            AccountCommands.Burn.class,
            AccountCommands.SetMultisig.class,
            AccountCommands.Name.class,
            AgentCommands.class,
            EnergyCommands.class,
            EscrowCommands.class,
            TrustCommands.class,
            WireCommands.Sign.class,
            WireCommands.CoSign.class,
            WireCommands.Decode.class,
        })
public final class TxCommand {}
