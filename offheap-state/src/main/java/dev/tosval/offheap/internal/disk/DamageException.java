package dev.tosval.offheap.internal.disk;

import dev.tosval.core.store.StoreException;
import java.nio.file.Path;

/** A file does not hold what was written to it. */
public final class DamageException extends StoreException {
    private static final long serialVersionUID = 1;

    public DamageException(Path file, long offset, String cause) {
        super(file + " is damaged at offset " + offset + ": " + cause);
    }

    public DamageException(Path file, String condition) {
        super(file + " " + condition);
    }
}
