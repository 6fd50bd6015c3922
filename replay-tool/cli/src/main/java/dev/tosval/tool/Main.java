package dev.tosval.tool;

import dev.tosval.tool.audit.AuditCommand;
import dev.tosval.tool.bench.BenchCommand;
import dev.tosval.tool.cluster.ClusterCommand;
import dev.tosval.tool.conformance.ConformanceCommand;
import dev.tosval.tool.convert.ConvertCommand;
import dev.tosval.tool.explain.ExplainCommand;
import dev.tosval.tool.generate.GenerateCommand;
import dev.tosval.tool.ledger.ImportCommand;
import dev.tosval.tool.ledger.VerifyCommand;
import dev.tosval.tool.policy.PolicyCommand;
import dev.tosval.tool.replay.ReplayCommand;
import dev.tosval.tool.serve.DevnetCommand;
import dev.tosval.tool.serve.ServeCommand;
import dev.tosval.tool.shell.Dispatcher;
import dev.tosval.tool.shell.ExitCode;
import dev.tosval.tool.shell.StandardOutput;
import dev.tosval.tool.state.StateCommand;
import dev.tosval.tool.wallet.KeyCommand;
import dev.tosval.tool.wallet.TxCommand;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.Map;

/** The {@code tosval} command line. */
public final class Main {
    private static final String DESCRIPTION = "Validates and replays TOS Network transactions.";

    private Main() {}

    /** Runs one command and ends the process with its exit code. */
    public static void main(String[] args) {
        PrintStream out = new StandardOutput(new FileOutputStream(FileDescriptor.out), System.out.charset());
        System.exit(run(args, System.in, out, System.err));
    }

    /** Runs one command on the given streams and returns its {@link ExitCode}. It throws nothing. */
    public static int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
        return dispatcher().run(args, in, out, err);
    }

    /** Returns what knows every command. */
    public static Dispatcher dispatcher() {
        return new Dispatcher("tosval", DESCRIPTION, commands());
    }

    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("replay", ReplayCommand.class);
        commands.put("verify", VerifyCommand.class);
        commands.put("cluster", ClusterCommand.class);
        commands.put("explain", ExplainCommand.class);
        commands.put("state", StateCommand.class);
        commands.put("conformance", ConformanceCommand.class);
        commands.put("convert", ConvertCommand.class);
        commands.put("import", ImportCommand.class);
        commands.put("generate", GenerateCommand.class);
        commands.put("key", KeyCommand.class);
        commands.put("tx", TxCommand.class);
        commands.put("audit", AuditCommand.class);
        commands.put("policy", PolicyCommand.class);
        commands.put("serve", ServeCommand.class);
        commands.put("devnet", DevnetCommand.class);
        commands.put("bench", BenchCommand.class);
        return commands;
    }
}
