package dev.tosval.offheap;

import dev.tosval.core.store.StoreException;
import dev.tosval.offheap.internal.disk.DamageException;
import dev.tosval.offheap.internal.disk.NewerFormatException;

/** A store is refused, for a reason that {@link #kind()} names. Other faults, such as a full disk, are plain {@link StoreException}s. */
public final class UnusableStoreException extends StoreException {
    private static final long serialVersionUID = 1;

    /** Why a store is refused. */
    public enum Kind {
        /** Another process has it open, or this one has already. */
        IN_USE,
        /** A file is corrupt, cut short or missing. */
        DAMAGED,
        /** A later release wrote it. */
        NEWER_FORMAT,
        /** The path is a file, or a directory of other files. Nothing was touched. */
        NOT_A_STORE,
        /** The JVM was started without flags that Chronicle needs; the message lists them. */
        MISSING_JVM_FLAGS
    }

    private final Kind kind;

    UnusableStoreException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    /** Gives the journal's and the maps' own exceptions their public form. */
    static StoreException translate(StoreException e) {
        String message = String.valueOf(e.getMessage());
        return switch (e) {
            case DamageException _ -> new UnusableStoreException(Kind.DAMAGED, message);
            case NewerFormatException _ -> new UnusableStoreException(Kind.NEWER_FORMAT, message);
            default -> e;
        };
    }

    /** Returns the reason. */
    public Kind kind() {
        return kind;
    }
}
