package dev.tosval.offheap.internal.disk;

import dev.tosval.core.store.StoreException;
import java.nio.file.Path;

/** A file was written by a later release. */
public final class NewerFormatException extends StoreException {
    private static final long serialVersionUID = 1;

    public NewerFormatException(Path file, int version, int supported) {
        super(file + " has store format version " + Integer.toUnsignedString(version)
                + ", which is newer than this release's " + supported + "; use a later release");
    }
}
