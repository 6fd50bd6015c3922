package dev.tosval.tool.wallet;

import picocli.CommandLine.Command;

/** {@code tosval tx}. A rule set adds its transactions here, as subclasses of {@link BuildCommand}. */
@Command(
        name = "tx",
        description = "Builds, signs and decodes transactions.",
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
