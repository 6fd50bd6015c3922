package dev.tosval.history.internal.replay;

import dev.tosval.core.block.BlockResult;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.state.RuleBook;
import dev.tosval.history.internal.io.Input;
import dev.tosval.history.internal.json.JsonInput;
import dev.tosval.history.internal.json.JsonOutput;
import dev.tosval.history.internal.json.RulesJson;
import java.util.List;
import java.util.Objects;

/**
 * Streams a record, reading a line only when it is needed. Each line carries the version, so that records can be joined
 * and cut with ordinary tools. Version 2 names its rules, and is written only under the node's, which a release that lacks
 * them thus refuses.
 *
 * <pre>
 * {"topoheight":N,"commitment":"hex","version":1}
 * {"topoheight":N,"commitment":"hex","version":2,"rules":"node"}
 * </pre>
 */
final class RecordReader implements AutoCloseable {
    private static final int VERSION = 2;
    private static final List<String> MEMBERS = List.of("topoheight", "commitment", "version", "rules");

    private final String name;
    private final RuleBook book;
    private final JsonInput in;
    private boolean holdsLine;
    private boolean exhausted;
    private long topoheight = -1;
    private Bytes32 commitment = Bytes32.ZERO;

    RecordReader(Input input, RuleBook book) {
        this.book = book;
        name = input.name();
        in = new JsonInput(input);
    }

    static void write(BlockResult block, RuleBook book, JsonOutput out) {
        out.beginObject().member("topoheight", block.topoheight()).member("commitment", block.commitment());
        if (book == RuleBook.SOUND) {
            out.member("version", 1);
        } else {
            out.member("version", VERSION).name("rules").word(book.label());
        }
        out.endObject().endLine();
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
        long version = 1;
        RuleBook written = null;
        for (in.enterObject(); in.nextMember(); ) {
            switch (in.name()) {
                case "topoheight" -> next = in.isNull() ? -1 : in.unsigned();
                case "commitment" -> found = in.optionalBytes32().orElse(null);
                case "version" -> version = in.isNull() ? 1 : in.unsigned();
                case "rules" -> written = RulesJson.book(in);
                default -> in.skipUnknown(MEMBERS);
            }
        }
        if (version != 1 && (version != VERSION || written == null)) {
            throw in.error(
                    line,
                    "the record has format version " + Long.toUnsignedString(version)
                            + ", and this release reads version 1, and " + VERSION
                            + " with its \"rules\"; upgrade tosval");
        }
        if (next < 0 || found == null) {
            throw in.error(line, "not a line of a record: it needs a commitment and a topoheight below 2^63");
        }
        written = Objects.requireNonNullElse(written, RuleBook.SOUND);
        if (written != book) {
            throw in.error(
                    line,
                    "the record was written under the " + written.label() + " rules: give --rules " + written.label());
        }
        if (next <= topoheight) {
            throw in.error(line, "the record is out of order: topoheight " + next + " follows " + topoheight);
        }
        topoheight = next;
        commitment = found;
    }
}
