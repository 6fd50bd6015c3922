package dev.tosval.offheap;

/**
 * What opening a store had to repair. The store is sound afterwards.
 *
 * @param foundDamage true if a file was corrupt or missing, false if the last process only failed to close the store
 * @param description one sentence for an operator: what was wrong and what was done
 */
public record Recovery(boolean foundDamage, String description) {}
