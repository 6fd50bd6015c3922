package dev.tosval.history.internal.records;

import dev.tosval.history.internal.json.JsonObject;

/**
 * A payload in words.
 *
 * @param name the most specific name it has, such as {@code AddSessionKey}
 * @param fields in wire order, with keys and bytes as hex
 */
public record DescribedPayload(String name, JsonObject fields) {}
