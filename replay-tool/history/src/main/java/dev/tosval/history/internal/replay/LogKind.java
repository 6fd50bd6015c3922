package dev.tosval.history.internal.replay;

import dev.tosval.core.bytes.Bytes32;
import dev.tosval.history.input.InputException;
import dev.tosval.history.internal.chain.OpenStore;
import dev.tosval.history.internal.io.Output;
import dev.tosval.history.internal.records.chain.AppliedBlocks;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two kinds of file that a resumed replay continues, and where in one the store's tip lies. */
enum LogKind {
    VERDICTS("verdict file", "\"index\":(?<index>\\d{1,9})(,\"hash\":\"(?<hash>[0-9a-f]{64})\")?,\"verdict\":.*"),
    RECORD("record", "\"commitment\":\"(?<hash>[0-9a-f]{64})\",\"version\":(1|2,\"rules\":\"node\")");

    private static final int MAX_LINE_BYTES = 512;

    private final String noun;
    private final Pattern pattern;

    LogKind(String noun, String members) {
        this.noun = noun;
        pattern = Pattern.compile("\\{\"topoheight\":(?<topoheight>\\d{1,19})," + members + "}\n");
    }

    /**
     * Returns how much of a file speaks of blocks that the store has. It changes nothing.
     *
     * @throws InputException if the file is behind the store, or was not written with it
     */
    long bytesToKeep(@Nullable Output output, OpenStore store, Consumer<String> warnings) throws IOException {
        if (output == null || store.directory().isEmpty()) {
            return 0;
        }
        Path file = output.path();
        AppliedBlocks log = new AppliedBlocks(store.store());
        boolean hasContent = output.isFile() && Files.exists(file) && Files.size(file) > 0;
        if (log.at(log.tip()).isEmpty()) {
            if (hasContent) {
                warnings.accept("the store has applied no block, so " + file + " starts over");
            }
            return 0;
        }
        long kept = hasContent ? findTip(file, log, warnings) : 0;
        if (kept == 0 && lastWithLines(log).isPresent()) {
            warnings.accept(output + " will hold only the blocks after topoheight " + log.tip());
        }
        return kept;
    }

    private long findTip(Path file, AppliedBlocks log, Consumer<String> warnings) throws IOException {
        try (Arena arena = Arena.ofConfined();
                FileChannel channel = FileChannel.open(file)) {
            MemorySegment bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            if (!startsWell(text(bytes, 0, Math.min(bytes.byteSize(), MAX_LINE_BYTES)))) {
                throw refusal(file, "is not a " + noun + " as this release writes it");
            }
            // Whatever follows the tip's last line was never promised: whole lines, a torn one, or a power loss's
            // zeros.
            for (long end = bytes.byteSize(), start; end > 0; end = start) {
                start = lineStart(bytes, end);
                Matcher line = pattern.matcher(end - start > MAX_LINE_BYTES ? "" : text(bytes, start, end));
                if (line.matches() && Long.compareUnsigned(topoheightOf(line), log.tip()) <= 0) {
                    requireLast(line, file, log, warnings);
                    return end;
                }
            }
            return 0;
        }
    }

    @SuppressWarnings("JdkObsolete") // only hitEnd can tell that text is the beginning of a match
    private boolean startsWell(String head) {
        int newline = head.indexOf('\n');
        if (newline >= 0) {
            return pattern.matcher(head.substring(0, newline + 1)).matches();
        }
        Matcher torn = pattern.matcher(head.replace("\0", ""));
        return !torn.matches() && torn.hitEnd();
    }

    /** Refuses a line that is not the last of those that the store's blocks gave. */
    private void requireLast(Matcher line, Path file, AppliedBlocks log, Consumer<String> warnings) {
        long topoheight = topoheightOf(line);
        Optional<AppliedBlocks.Entry> last = lastWithLines(log);
        if (last.isEmpty()
                && log.origin()
                        .filter(origin -> topoheight <= origin.topoheight())
                        .isPresent()) {
            return; // it was begun before the store's checkpoint, and no block since has had a line
        }
        if (log.hasForgotten(topoheight)) {
            if (last.isPresent()) {
                throw behind(file, "at", topoheight, log);
            }
            warnings.accept(file + " ends at topoheight " + topoheight
                    + ", which the store no longer remembers, so it is continued unchecked");
            return;
        }
        AppliedBlocks.Entry block = log.at(topoheight).orElseThrow(() -> unrelated(file, topoheight));
        long linesLeft = this == RECORD ? 0 : block.transactions() - 1L - Long.parseLong(line.group("index"));
        if (linesLeft < 0 || (linesLeft == 0 && !hasHashOf(block, line))) {
            throw unrelated(file, topoheight);
        }
        if (linesLeft > 0 || !last.equals(Optional.of(block))) {
            throw behind(file, linesLeft > 0 ? "inside" : "at", topoheight, log);
        }
    }

    private static InputException behind(Path file, String where, long topoheight, AppliedBlocks log) {
        return refusal(
                file,
                "is behind the store: it ends " + where + " topoheight " + topoheight + " and the store is at "
                        + log.tip() + ", so continuing it would leave a gap");
    }

    private boolean hasHashOf(AppliedBlocks.Entry block, Matcher line) {
        String hex = line.group("hash");
        Bytes32 hash = hex == null ? Bytes32.ZERO : Bytes32.fromHex(hex);
        return this == RECORD ? hash.equals(block.commitment()) : hash.word(0) == block.lastHashWord();
    }

    private Optional<AppliedBlocks.Entry> lastWithLines(AppliedBlocks log) {
        return log.backFrom(log.tip())
                .filter(block -> this == RECORD || block.transactions() > 0)
                .findFirst();
    }

    private static long topoheightOf(Matcher line) {
        return Long.parseUnsignedLong(line.group("topoheight"));
    }

    private static long lineStart(MemorySegment bytes, long end) {
        long start = end - 1;
        while (start > 0 && bytes.get(ValueLayout.JAVA_BYTE, start - 1) != '\n') {
            start--;
        }
        return start;
    }

    private static String text(MemorySegment bytes, long start, long end) {
        return new String(
                bytes.asSlice(start, end - start).toArray(ValueLayout.JAVA_BYTE), StandardCharsets.ISO_8859_1);
    }

    private static InputException unrelated(Path file, long topoheight) {
        return refusal(file, "was not written with this store: they differ at topoheight " + topoheight);
    }

    private static InputException refusal(Path file, String reason) {
        return new InputException(file, reason + "; it is untouched. Name a new file for the blocks to come");
    }
}
