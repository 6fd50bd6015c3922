package dev.tosval.tool.policy;

import dev.tosval.audit.policy.PolicyFiles;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval policy}. */
@Command(
        name = "policy",
        description = "Hashes and checks policy documents.",
        subcommands = {PolicyCommand.Hash.class, PolicyCommand.Check.class})
public final class PolicyCommand {
    private static JsonObject identity(Policy policy) {
        return new JsonObject()
                .put("file", policy.source())
                .put("name", policy.name())
                .put("hash", policy.hash());
    }

    @Command(name = "hash", description = "Prints the policy_hash that binds an account to a policy.")
    @Examples("tosval policy hash examples/trading-bot/policies/bot.json")
    static final class Hash implements ToolCommand {
        @Parameters(paramLabel = "FILE", description = "A policy, or - for standard input.")
        private Path file = Input.STANDARD;

        @Option(names = "--canonical", description = "Print the text that is hashed instead, with no final newline.")
        private boolean canonical;

        @Override
        public int run(Terminal terminal) {
            Input.requireFile(file);
            Policy policy = PolicyFiles.read(file, terminal.in()).getFirst();
            if (canonical && !terminal.isJson()) {
                terminal.rawOut().writeBytes(policy.canonicalForm().getBytes(StandardCharsets.UTF_8));
                terminal.rawOut().flush();
            } else {
                terminal.println(policy.hash().toString());
            }
            terminal.result(identity(policy).putIfPresent("canonical", canonical ? policy.canonicalForm() : null));
            return ExitCode.DONE;
        }
    }

    @Command(name = "check", description = "Checks policies, and says in words what each allows.")
    @Examples("tosval policy check examples/trading-bot/policies")
    static final class Check implements ToolCommand {
        @Parameters(
                paramLabel = "PATH",
                arity = "1..*",
                description = "Policies, directories of them, or - for standard input.")
        private List<Path> paths = List.of();

        @Override
        public int run(Terminal terminal) {
            List<Policy> policies = paths.stream()
                    .flatMap(path -> PolicyFiles.read(path, terminal.in()).stream())
                    .toList();
            for (Policy policy : policies) {
                terminal.println(policy.source() + ": valid" + (policy.name().isEmpty() ? "" : ": " + policy.name()));
                terminal.println("  hash " + policy.hash());
                policy.describe().forEach(rule -> terminal.println("  " + rule));
            }
            List<JsonObject> described = policies.stream()
                    .map(policy -> identity(policy).put("rules", policy.describe()))
                    .toList();
            terminal.result(new JsonObject().put("policies", described));
            return ExitCode.DONE;
        }
    }
}
