package dev.tosval.history.internal.io;

/** How much an input file may hold in one place. They keep memory bounded whatever the file is. */
public final class Limits {
    /** One transaction, module or other byte string. The largest deploy has a module of 10 MB. */
    public static final int BYTE_STRING_BYTES = 12 << 20;

    /** One JSON string: the longest byte string in hex, with its prefix. */
    public static final int STRING_CHARS = 2 * BYTE_STRING_BYTES + 2;

    /** The text of one block, state record or test vector, with the white space before it. */
    public static final int RECORD_BYTES = 80 << 20;

    /** The items of all the lists inside one state record or test vector. */
    public static final int RECORD_ITEMS = 1_000_000;

    /** The members of one object that is read. */
    public static final int OBJECT_MEMBERS = 256;

    /** The name of a member. */
    public static final int NAME_CHARS = 1024;

    /** Arrays and objects inside each other. */
    public static final int NESTING = 512;

    private Limits() {}
}
