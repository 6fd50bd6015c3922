package dev.tosval.spark;

import dev.tosval.history.input.Source;
import dev.tosval.history.internal.cluster.SharedFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Files in any file system that Hadoop knows, the local one included. */
record HadoopFiles(Configuration configuration) implements SharedFiles {
    @Override
    public String absolute(String name) throws IOException {
        return systemOf(name).makeQualified(new Path(name)).toString();
    }

    @Override
    public List<String> list(String directory) throws IOException {
        FileSystem system = systemOf(directory);
        if (!system.getFileStatus(new Path(directory)).isDirectory()) {
            throw new IOException("is not a directory");
        }
        return Arrays.stream(system.listStatus(new Path(directory)))
                .map(file -> file.getPath().getName())
                .toList();
    }

    @Override
    public Source source(String name) throws IOException {
        FileSystem system = systemOf(name);
        return new HadoopSource(
                name, system, system.getFileStatus(new Path(name)).getLen());
    }

    @Override
    public void write(String name, byte[] content) throws IOException {
        FileSystem system = systemOf(name);
        system.delete(new Path(name), false); // so that a link is replaced, and not what it leads to
        try (OutputStream out = system.create(new Path(name))) {
            out.write(content);
        }
    }

    private FileSystem systemOf(String name) throws IOException {
        try {
            FileSystem system = new Path(name).getFileSystem(configuration);
            // The local one would otherwise leave a checksum file beside each result.
            return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
        } catch (RuntimeException e) {
            throw new IOException(e.getMessage(), e); // a malformed URL, or a file system whose classes are missing
        }
    }

    private record HadoopSource(String name, FileSystem system, long size) implements Source {
        @Override
        public SeekableByteChannel open() throws IOException {
            return new Reading(system.open(new Path(name)), size);
        }
    }

    /** Lets a reader jump to the blocks of its range. */
    private record Reading(FSDataInputStream in, ReadableByteChannel bytes, long size) implements SeekableByteChannel {
        Reading(FSDataInputStream in, long size) {
            this(in, Channels.newChannel(in), size);
        }

        @Override
        public int read(ByteBuffer into) throws IOException {
            return bytes.read(into);
        }

        @Override
        public long position() throws IOException {
            return in.getPos();
        }

        @Override
        public SeekableByteChannel position(long position) throws IOException {
            in.seek(Math.min(position, size));
            return this;
        }

        @Override
        public int write(ByteBuffer from) {
            throw new NonWritableChannelException();
        }

        @Override
        public SeekableByteChannel truncate(long length) {
            throw new NonWritableChannelException();
        }

        @Override
        public boolean isOpen() {
            return bytes.isOpen();
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }
}
