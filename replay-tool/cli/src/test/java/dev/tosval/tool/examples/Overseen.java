package dev.tosval.tool.examples;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tosval.core.block.Block;
import dev.tosval.core.builder.Payload;
import dev.tosval.core.builder.Transfer;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.keys.PrivateKey;
import dev.tosval.core.store.MemoryStore;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.chain.HistoryFiles;
import dev.tosval.pipeline.BuiltBlock;
import dev.tosval.pipeline.KernelChoice;
import dev.tosval.pipeline.Validator;
import dev.tosval.pipeline.oversight.Oversight;
import dev.tosval.pipeline.oversight.Policy;
import dev.tosval.pipeline.oversight.finding.FindingKind;
import dev.tosval.tool.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Runs an example with its policies, as its README tells. */
final class Overseen {
    private Overseen() {}

    static Bytes32 policyHash(Story story, String file) {
        return Policy.read(policies(story).resolve(file)).hash();
    }

    static Payload pay(PrivateKey recipient, long units, String memo) {
        Transfer transfer = Transfer.of(recipient.publicKey(), units).withExtra(memo.getBytes(StandardCharsets.UTF_8));
        return Payload.transfers(List.of(transfer));
    }

    /** Audits the example, and returns the topoheight and the kind of each finding. */
    static List<String> audit(Story story, Path scratch) throws IOException {
        Path file = scratch.resolve("findings.jsonl");
        Cli run = Cli.run(
                "audit",
                story.directory(),
                "--policies",
                policies(story),
                "--findings",
                file,
                "--report",
                scratch.resolve("report.html"),
                "--kernel",
                "scalar");
        assertThat(run.expect(0).err()).doesNotContain("bound no account", "nothing was checked");
        List<String> findings = new ArrayList<>();
        for (String line : Files.readAllLines(file)) {
            JsonNode finding = new ObjectMapper().readTree(line);
            findings.add(finding.get("topoheight") + " " + finding.get("kind").asText());
            assertThat(story.directory().resolve("README.md"))
                    .content()
                    .contains(finding.get("kind").asText());
        }
        return findings;
    }

    /** Has a node that enforces the policies build each block, up to the first from which it drops something. */
    static String firstRefusal(Story story) {
        HistoryFiles history = HistoryFiles.in(story.directory());
        MemoryStore store = new MemoryStore();
        history.loadGenesis(store, Set.of(), InputStream.nullInputStream());
        Oversight oversight =
                Oversight.builder().policies(Policy.readAll(policies(story))).build();
        try (BlockReader blocks = history.openBlocks(InputStream.nullInputStream());
                Validator validator = Validator.builder(store)
                        .kernel(KernelChoice.SCALAR)
                        .oversight(oversight)
                        .open()) {
            for (Block block = new Block(0); blocks.next(block); ) {
                BuiltBlock built = validator.build(block).join();
                Optional<FindingKind> refusal = built.candidates().stream()
                        .map(Oversight::refusal)
                        .flatMap(Optional::stream)
                        .findFirst();
                if (refusal.isPresent()) {
                    return block.topoheight() + " " + refusal.get().label();
                }
                validator.submit(built.block()).join();
            }
        }
        return "none";
    }

    private static Path policies(Story story) {
        return story.directory().resolve("policies");
    }
}
