package dev.tosval.history.input;

import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;

record FileSource(Path file) implements Source {
    @Override
    public String name() {
        return file.toString();
    }

    @Override
    public ReadableByteChannel open() throws IOException {
        return Files.newByteChannel(file);
    }

    @Override
    public long size() {
        try {
            return Files.size(file);
        } catch (IOException _) {
            return 0; // opening it will say what is wrong
        }
    }
}
