package dev.tosval.tool.conformance;

import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.conformance.Finding;
import dev.tosval.history.internal.conformance.Finding.Outcome;
import dev.tosval.history.internal.conformance.VectorFile;
import dev.tosval.history.internal.conformance.VectorRunner;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonObject;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.tool.option.RulesOption;
import dev.tosval.tool.shell.Examples;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.Terminal;
import dev.tosval.tool.shell.ToolCommand;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tosval conformance}. */
@Command(name = "conformance", description = "Runs tos-spec test vectors through the pipeline.")
@Examples({"tosval conformance vectors/execution", "tosval conformance vectors/escrow --extensions escrow"})
public final class ConformanceCommand implements ToolCommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "Vector files, or folders to search for them.")
    private List<Path> paths;

    @Option(names = "--kernel", paramLabel = "KERNEL", description = "auto (the default), vector or scalar.")
    private KernelChoice kernel = KernelChoice.AUTO;

    @Option(names = "--verbose", description = "Also list the unsupported cases.")
    private boolean verbose;

    @Mixin
    private RulesOption rules = new RulesOption();

    private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    private final List<JsonObject> listed = new ArrayList<>();

    @Override
    public int run(Terminal terminal) {
        VectorRunner runner = new VectorRunner(kernel, rules.get().extensions());
        for (Path path : paths) {
            int cases = 0;
            for (Path file : VectorFile.find(path)) {
                cases += VectorFile.read(
                        Input.open(file, terminal.in()),
                        rules.get(),
                        vector -> note(terminal, file, vector.name(), runner.run(vector)));
            }
            if (cases == 0) {
                throw new InputException(path, "holds no test vectors: expected JSON with a \"test_vectors\" list");
            }
        }
        summarize(terminal, runner.kernelUsed());
        return counts.containsKey(Outcome.FAILED) ? ExitCode.INVALID : ExitCode.DONE;
    }

    private void note(Terminal terminal, Path file, String name, Finding finding) {
        Outcome outcome = finding.outcome();
        counts.merge(outcome, 1, Integer::sum);
        if (outcome != Outcome.PASSED && (verbose || outcome != Outcome.UNSUPPORTED)) {
            terminal.printf("%s: %s in %s: %s", outcome.label(), name, file, finding.reason());
            listed.add(new JsonObject()
                    .put("outcome", outcome.label())
                    .put("name", name)
                    .put("file", file)
                    .put("reason", finding.reason()));
        }
    }

    private void summarize(Terminal terminal, @Nullable String kernelUsed) {
        JsonObject result = new JsonObject();
        StringJoiner line = new StringJoiner(", ", "", kernelUsed == null ? "" : " (" + kernelUsed + " kernel)");
        for (Outcome outcome : Outcome.values()) {
            int count = counts.getOrDefault(outcome, 0);
            result.put(outcome.label(), count);
            line.add(count + " " + outcome.label());
        }
        terminal.println(line.toString());
        terminal.result(result.put("kernel", kernelUsed).put("cases", listed));
    }
}
