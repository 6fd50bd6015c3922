package dev.tosval.history.internal.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tosval.core.block.Block;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.block.BlockFormat;
import dev.tosval.history.internal.block.BlockReader;
import dev.tosval.history.internal.block.BlockWriter;
import dev.tosval.history.internal.chain.Chain;
import dev.tosval.history.internal.fault.IoReason;
import dev.tosval.history.internal.json.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/**
 * A range's result, kept with a seal: the SHA-256 of the task's settings, its starting file, its blocks and the result
 * itself. It is good while the seal still fits, so neither a changed input nor a damaged result is believed.
 */
final class SavedResult {
    private static final String SEAL = "input_digest";
    private static final String WARNINGS = "warnings";
    private static final String TAG = "tosval/range/1";
    private static final int MAX_BYTES = 1 << 20;

    private final ObjectMapper mapper = new ObjectMapper();
    private final RangeTask task;
    private final SharedFiles files;

    /** Empty if the inputs cannot be read. The replay then says why, unless it finds an invalid block first. */
    private final Optional<byte[]> inputs;

    SavedResult(RangeTask task, Chain chain, SharedFiles files) {
        this.task = task;
        this.files = files;
        inputs = digestOf(task, chain);
    }

    Optional<RangeReport> find() {
        try (InputStream in =
                Channels.newInputStream(files.source(task.result()).open())) {
            if (inputs.isPresent() && mapper.readTree(in.readNBytes(MAX_BYTES)) instanceof ObjectNode result) {
                JsonNode seal = result.remove(SEAL);
                if (seal != null && seal.asText().equals(sealOf(result))) {
                    List<String> warnings = result.path(WARNINGS)
                            .valueStream()
                            .map(JsonNode::asText)
                            .toList();
                    return Optional.of(new RangeReport.Replayed(result.toString(), true, warnings));
                }
            }
            return Optional.empty();
        } catch (IOException _) {
            return Optional.empty(); // there is none, or a kill cut it short
        }
    }

    /** Saves a result with the warnings so far, or adds one about why it cannot. */
    void save(JsonObject json, List<String> warnings) {
        try {
            if (inputs.isPresent()) {
                ObjectNode result = (ObjectNode) mapper.readTree(json.toString());
                result.set(WARNINGS, mapper.valueToTree(warnings));
                result.put(SEAL, sealOf(result));
                files.write(task.result(), (result + "\n").getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            warnings.add("cannot save " + task.result() + ", so the next run does this range again: " + IoReason.of(e));
        }
    }

    private String sealOf(JsonNode result) {
        MessageDigest digest = sha256();
        digest.update(inputs.orElseThrow());
        return HexFormat.of().formatHex(digest.digest(result.toString().getBytes(StandardCharsets.UTF_8)));
    }

    private static Optional<byte[]> digestOf(RangeTask task, Chain chain) {
        MessageDigest digest = sha256();
        try (OutputStream out = new DigestOutputStream(OutputStream.nullOutputStream(), digest);
                InputStream start = Channels.newInputStream(chain.start().open());
                BlockReader reader = chain.openBlocks().skipTo(task.from() + 1)) {
            List<?> settings = List.of(
                    TAG,
                    task.from(),
                    task.to(),
                    task.mode(),
                    task.book(),
                    chain.rules().extensionLabels());
            out.write(settings.toString().getBytes(StandardCharsets.UTF_8));
            start.transferTo(out);
            BlockWriter blocks = BlockWriter.of(BlockFormat.TOSB, out);
            Block block = new Block(0);
            for (long last = task.from(); last < task.to() && reader.next(block); last = block.topoheight()) {
                if (block.topoheight() <= task.to()) {
                    blocks.write(block);
                }
            }
            blocks.finish();
            return Optional.of(digest.digest());
        } catch (IOException | InputException _) {
            return Optional.empty();
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
