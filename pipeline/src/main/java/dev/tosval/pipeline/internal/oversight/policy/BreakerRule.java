package dev.tosval.pipeline.internal.oversight.policy;

/**
 * When the breaker trips.
 *
 * @param cooldown how many topoheights a pause lasts
 */
public record BreakerRule(long cooldown, boolean onBreach, boolean onAnomaly) {}
