package dev.tosval.tool.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonOutput;

/**
 * Streams a record, reading a line only when it is needed. Each line carries the version, so that records can be joined
 * and cut with ordinary tools.
 *
 * <pre>
 * {"topoheight":N,"commitment":"hex","version":1}
 * </pre>
 */
final class RecordReader implements AutoCloseable {
    static final int VERSION = 1;

    private final String name;
    private final JsonInput in;
    private boolean holdsLine;
    private boolean exhausted;
    private long topoheight = -1;
    private Bytes32 commitment = Bytes32.ZERO;

    RecordReader(Input input) {
        name = input.name();
        in = new JsonInput(input);
    }

    static void write(BlockResult block, JsonOutput out) {
        out.beginObject().member("topoheight", block.topoheight()).member("commitment", block.commitment());
        out.member("version", VERSION).endObject().endLine();
    }

    String name() {
        return name;
    }

    /** Returns whether a line is left whose topoheight is at most {@code last}. */
    boolean hasLineUpTo(long last) {
        if (!holdsLine && !exhausted && topoheight < last) {
            holdsLine = in.nextDocument();
            exhausted = !holdsLine;
            if (holdsLine) {
                readLine();
            }
        }
        return holdsLine && topoheight <= last;
    }

    long topoheight() {
        return topoheight;
    }

    Bytes32 commitment() {
        return commitment;
    }

    void consume() {
        holdsLine = false;
    }

    @Override
    public void close() {
        in.close();
    }

    private void readLine() {
        int line = in.line();
        long next = -1;
        Bytes32 found = null;
        long version = VERSION;
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "topoheight" -> next = in.unsigned();
                case "commitment" -> found = in.optionalBytes32().orElse(null);
                case "version" -> version = in.unsigned();
                default -> in.skip();
            }
        }
        if (version != VERSION) {
            throw in.error(
                    line,
                    "the record has format version " + Long.toUnsignedString(version)
                            + ", and this release reads version " + VERSION + "; upgrade tosval");
        }
        if (next < 0 || found == null) {
            throw in.error(line, "not a line of a record: it needs a commitment and a topoheight below 2^63");
        }
        if (next <= topoheight) {
            throw in.error(line, "the record is out of order: topoheight " + next + " follows " + topoheight);
        }
        topoheight = next;
        commitment = found;
    }
}
