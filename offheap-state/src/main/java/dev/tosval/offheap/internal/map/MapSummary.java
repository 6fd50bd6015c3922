package dev.tosval.offheap.internal.map;

/** What must be known of a table's map, beside its file, to open it again. */
public record MapSummary(int table, long seed, MapShape shape, long entries, long chunks) {}
