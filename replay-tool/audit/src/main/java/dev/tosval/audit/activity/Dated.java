package dev.tosval.audit.activity;

/** Something, and the block that it happened in. */
public record Dated<T>(Moment moment, T what) {}
