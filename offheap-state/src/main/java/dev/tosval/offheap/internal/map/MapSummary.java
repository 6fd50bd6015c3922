package dev.tosval.offheap.internal.map;

/** What must be known of a map, beside its file, to open it again. */
public record MapSummary(MapName name, long seed, MapShape shape, Load load) {}
