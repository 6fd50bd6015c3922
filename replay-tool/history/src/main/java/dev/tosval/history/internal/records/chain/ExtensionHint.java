package dev.tosval.history.internal.records.chain;

import dev.tosval.core.block.Block;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.engine.RuleSets;
import dev.tosval.core.internal.wire.TransactionDecoder;
import dev.tosval.core.internal.wire.TransactionTypes;
import dev.tosval.core.state.Extension;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Notices transactions that are rejected only because the rule set with their type is off. One thread shows it the blocks,
 * and any may ask.
 */
public final class ExtensionHint {
    /** After the version, the chain id and the source. */
    private static final int TYPE_OFFSET = 2 + Bytes32.LENGTH;

    private final Set<Extension> enabled;
    private final Map<Extension, TransactionDecoder> decoders = new EnumMap<>(Extension.class);

    /** The topoheight of the tip before the first block that needs each rule set. */
    private final Map<Extension, Long> neededAfter = new ConcurrentHashMap<>();

    public ExtensionHint(Set<Extension> enabled) {
        this.enabled = enabled;
    }

    /** Looks at a block that follows the topoheight {@code previous}. It decodes only the types above those of consensus. */
    public void see(Block block, long previous) {
        for (int i = 0; i < block.size(); i++) {
            if (block.length(i) > TYPE_OFFSET
                    && Byte.toUnsignedInt(block.bytes()[block.offset(i) + TYPE_OFFSET])
                            > TransactionTypes.AGENT_ACCOUNT) {
                see(block.transaction(i), previous);
            }
        }
    }

    /** Returns what to tell a user whose run ended at {@code tip}. The block after it counts: it may be the invalid one. */
    public Optional<String> upTo(long tip) {
        List<String> needed = Arrays.stream(Extension.values())
                .filter(extension ->
                        enabled.contains(extension) || neededAfter.getOrDefault(extension, Long.MAX_VALUE) <= tip)
                .map(Extension::label)
                .toList();
        return needed.size() == enabled.size()
                ? Optional.empty()
                : Optional.of(
                        "transactions were rejected because their type belongs to a rule set that is off; to judge them, give --extensions "
                                + String.join(",", needed));
    }

    private void see(byte[] transaction, long previous) {
        for (Extension extension : Extension.values()) {
            if (!enabled.contains(extension) && !neededAfter.containsKey(extension)) {
                TransactionDecoder decoder = decoders.computeIfAbsent(
                        extension, _ -> new TransactionDecoder(RuleSets.of(Set.of(extension))));
                if (decoder.decode(transaction).isDecoded()) {
                    neededAfter.put(extension, previous);
                }
            }
        }
    }
}
