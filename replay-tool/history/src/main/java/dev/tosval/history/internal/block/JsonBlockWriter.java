package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.history.internal.json.JsonOutput;
import java.io.IOException;
import java.io.OutputStream;

/** Writes one block a line. */
final class JsonBlockWriter extends BlockWriter {
    private final JsonOutput json;

    JsonBlockWriter(OutputStream out) {
        json = new JsonOutput(out);
    }

    @Override
    void append(Block block) {
        json.beginObject().member("topoheight", block.topoheight()).member("timestamp", block.timestamp());
        json.name("txs").beginArray();
        for (int i = 0; i < block.size(); i++) {
            json.hex(block.bytes(), block.offset(i), block.length(i));
        }
        json.endArray().member("miner", block.miner());
        if (block.reward() != 0) {
            json.member("reward", block.reward());
        }
        if (block.developerReward() != 0) {
            json.member("developer_reward", block.developerReward());
        }
        json.endObject().endLine();
    }

    @Override
    public void flush() throws IOException {
        json.flush();
    }

    @Override
    public void finish() throws IOException {
        flush();
    }
}
