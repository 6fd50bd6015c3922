package dev.tosval.tool.launch;

import dev.tosval.tool.Main;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** Runs the common commands once, so that the launcher learns which classes belong in its class-data archive. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes a small history and an empty directory to write in. */
    public static void main(String[] args) {
        String history = args[0];
        String genesis = history + "/genesis.json";
        String state = args[1] + "/state";
        String blocks = args[1] + "/blocks.tosb";
        String verdicts = args[1] + "/verdicts.jsonl";
        String dump = args[1] + "/dump.json";

        run("--help");
        run("replay", history, "--mode=filter", "--verdicts", verdicts, "--dump-state", dump);
        run("convert", history + "/blocks.jsonl", blocks);
        run("replay", "--genesis", genesis, blocks, "--mode=filter", "--kernel=vector", "--json");
        run("replay", history, "--mode=filter", "--state", state);
        run("replay", history, "--mode=filter", "--state", state);
        System.exit(0);
    }

    /** A command that fails only leaves the archive a little less useful. */
    private static void run(String... command) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
        Main.run(command, InputStream.nullInputStream(), nowhere, nowhere);
    }
}
