package dev.tosval.history.internal.block;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where frames start, by topoheight. When it is full it keeps every second entry, so its size is bounded. */
final class TosbIndex {
    private static final int TAIL_LENGTH = Long.BYTES + Tosb.CHECKSUM_LENGTH;
    private static final int MIN_FRAME_LENGTH = Tosb.BODY_OFFSET + TAIL_LENGTH;
    private static final int MAX_FRAME_LENGTH = MIN_FRAME_LENGTH + Tosb.MAX_INDEX_ENTRIES * Tosb.INDEX_ENTRY_LENGTH;

    /** A frame, and the topoheight of its first block. */
    record Entry(long topoheight, long offset) {}

    private final List<Entry> entries = new ArrayList<>();
    private long frames;
    private long framesPerEntry = 1;

    /** Reads the index at a file's end. If there is no sound one it is empty, and plain reading finds the damage. */
    static TosbIndex read(SeekableByteChannel file) throws IOException {
        TosbIndex index = new TosbIndex();
        long size = file.size();
        if (size < Tosb.HEADER_LENGTH + MIN_FRAME_LENGTH) {
            return index;
        }
        long start =
                ByteBuffer.wrap(readAt(file, size - TAIL_LENGTH, Long.BYTES)).getLong();
        if (start < Tosb.HEADER_LENGTH || size - start < MIN_FRAME_LENGTH || size - start > MAX_FRAME_LENGTH) {
            return index;
        }
        byte[] bytes = readAt(file, start, (int) (size - start));
        ByteBuffer frame = ByteBuffer.wrap(bytes);
        int end = frame.capacity() - Tosb.CHECKSUM_LENGTH;
        if (frame.get(0) != Tosb.INDEX_FRAME || frame.getInt(end) != new Tosb().frameChecksum(start, bytes, end)) {
            return index;
        }
        for (frame.position(Tosb.BODY_OFFSET); frame.remaining() >= Tosb.INDEX_ENTRY_LENGTH + TAIL_LENGTH; ) {
            Entry entry = new Entry(frame.getLong(), frame.getLong());
            if (entry.offset < start) {
                index.entries.add(entry);
            }
        }
        return index;
    }

    /** Notes the next frame. */
    void add(long topoheight, long offset) {
        if (entries.size() == Tosb.MAX_INDEX_ENTRIES) {
            for (int i = 0; i < entries.size() / 2; i++) {
                entries.set(i, entries.get(2 * i));
            }
            entries.subList(entries.size() / 2, entries.size()).clear();
            framesPerEntry *= 2;
        }
        if (frames++ % framesPerEntry == 0) {
            entries.add(new Entry(topoheight, offset));
        }
    }

    /** Returns the last frame known to start at or below a topoheight. */
    @Nullable
    Entry floor(long topoheight) {
        int found = Collections.binarySearch(
                entries, new Entry(topoheight, 0), Comparator.comparingLong(Entry::topoheight));
        int position = found >= 0 ? found : -found - 2;
        return position < 0 ? null : entries.get(position);
    }

    /** Returns the body of the index frame that starts at {@code frameOffset}. */
    byte[] toBody(long frameOffset) {
        ByteBuffer body = ByteBuffer.allocate(entries.size() * Tosb.INDEX_ENTRY_LENGTH + Long.BYTES);
        for (Entry entry : entries) {
            body.putLong(entry.topoheight).putLong(entry.offset);
        }
        return body.putLong(frameOffset).array();
    }

    /** Leaves the file's position as it was. */
    private static byte[] readAt(SeekableByteChannel file, long offset, int length) throws IOException {
        long before = file.position();
        byte[] bytes = Channels.newInputStream(file.position(offset)).readNBytes(length);
        if (bytes.length < length) {
            throw new IOException("the file shrank while it was being read");
        }
        file.position(before);
        return bytes;
    }
}
