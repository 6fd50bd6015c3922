package dev.tosval.tool.wallet.trust;

import dev.tosval.history.internal.trust.TrustArguments;
import dev.tosval.tool.wallet.build.BuildCommand;
import picocli.CommandLine.Option;

/** Builds a transaction about an identity that exists. */
abstract class IdentityCommand extends BuildCommand {
    @Option(names = "--agent", required = true, paramLabel = "ID", description = "The identity's number or agent id.")
    private String agent = "";

    final long agent() {
        return TrustArguments.agent(agent, chainId());
    }
}
