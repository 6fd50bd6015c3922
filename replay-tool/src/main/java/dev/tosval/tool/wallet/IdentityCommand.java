package dev.tosval.tool.wallet;

import dev.tosval.tool.trust.TrustArguments;
import picocli.CommandLine.Option;

/** Builds a transaction about an identity that exists. */
abstract class IdentityCommand extends BuildCommand {
    @Option(names = "--agent", required = true, paramLabel = "ID", description = "The identity's number or agent id.")
    private String agent = "";

    @picocli.CommandLine.Spec
    private picocli.CommandLine.Model.CommandSpec spec = picocli.CommandLine.Model.CommandSpec.create();

    final long agent() {
        return TrustArguments.agent(agent, spec.findOption("--chain-id").<Integer>getValue());
    }
}
