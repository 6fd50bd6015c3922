package dev.tosval.history.internal.block;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import java.util.List;

/** Reads blocks that are JSON objects, one after another or in an array, however they are laid out in lines. */
final class JsonBlockSource implements BlockSource {
    private static final List<String> MEMBERS =
            List.of("topoheight", "timestamp", "txs", "miner", "reward", "developer_reward");

    private final JsonInput in;
    private boolean warnedOfText;
    private boolean inArray;
    private int line;

    JsonBlockSource(Input input) {
        in = new JsonInput(input);
    }

    @Override
    public boolean next(Block block) {
        while (true) {
            if (inArray) {
                inArray = in.nextRecord();
                if (inArray) {
                    return read(block);
                }
            }
            if (!in.nextDocument()) {
                return false;
            }
            if (!in.isArray()) {
                return read(block);
            }
            in.enterArray();
            inArray = true;
        }
    }

    @Override
    public String place() {
        return "line " + line;
    }

    @Override
    public void close() {
        in.close();
    }

    private boolean read(Block block) {
        line = in.line();
        in.requireNotNull();
        try {
            readMembers(block.reset(0));
            return true;
        } catch (IllegalArgumentException e) { // the block's own limits
            throw in.error(String.valueOf(e.getMessage()));
        }
    }

    private void readMembers(Block block) {
        boolean hasTopoheight = false;
        boolean hasTransactions = false;
        Bytes32 miner = null;
        long reward = 0;
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "topoheight" -> {
                    hasTopoheight = !in.isNull();
                    block.topoheight(in.unsigned());
                }
                case "timestamp" -> block.timestamp(in.unsigned());
                case "txs" -> {
                    hasTransactions = true;
                    readTransactions(block);
                }
                case "miner" -> miner = in.isNull() ? null : in.bytes32();
                case "reward" -> reward = in.unsigned();
                case "developer_reward" -> block.developerReward(in.unsigned());
                default -> in.skipUnknown(MEMBERS);
            }
        }
        if (!hasTopoheight || !hasTransactions) {
            throw in.error(line, "a block needs the member \"" + (hasTopoheight ? "txs" : "topoheight") + "\"");
        }
        if (miner != null) {
            block.miner(miner, reward);
        } else if (reward != 0) {
            throw in.error(line, "block " + block.topoheight() + " has a reward but no miner");
        }
    }

    private void readTransactions(Block block) {
        for (in.enterArray(); in.nextItem(); in.skip()) {
            int length = in.decodeHex();
            if (length == JsonInput.NOT_HEX && !warnedOfText) {
                warnedOfText = true;
                in.warn("txs[" + block.size()
                        + "] is not hex, so its verdict is InvalidFormat, as is that of any like it");
            }
            // No bytes at all get the verdict that is due to an item that is not hex: InvalidFormat.
            block.add(in.decoded(), 0, length == JsonInput.NOT_HEX ? 0 : length);
        }
    }
}
