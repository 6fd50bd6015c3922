package dev.tosval.ledger.verify;

import static java.lang.Long.toUnsignedString;

import dev.tosval.core.block.TransactionResult;
import dev.tosval.core.state.AgentAccount;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.EnergyRecords.Delegation;
import dev.tosval.core.state.EnergyRecords.Freeze;
import dev.tosval.core.state.EnergyRecords.PendingUnfreeze;
import dev.tosval.core.state.EnergyRecords.Share;
import dev.tosval.core.state.Multisig;
import dev.tosval.core.state.SessionKey;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Spells the values that a {@link Difference} shows. */
final class Values {
    /** An account's delegations can run to a megabyte. */
    private static final int MAX_CHARACTERS = 20_000;

    private Values() {}

    /** Keeps null, a number or a flag, and makes text of anything else. */
    static @Nullable Object of(@Nullable Object value) {
        if (value == null || value instanceof Long || value instanceof Boolean) {
            return value;
        }
        String text = text(value);
        return text.length() > MAX_CHARACTERS ? text.substring(0, MAX_CHARACTERS) + "..." : text;
    }

    static String refusal(TransactionResult result) {
        return result.verdict().label() + ": " + result.reason();
    }

    private static String text(Object value) {
        return switch (value) {
            case Long number -> toUnsignedString(number);
            case List<?> items -> items.stream().map(Values::text).collect(Collectors.joining("; ", "[", "]"));
            case Multisig it -> fill("%s of %s", it.threshold(), it.participants());
            case EnergyRecords it ->
                fill("freezes %s, delegations %s, pending %s", it.freezes(), it.delegations(), it.pendingUnfreezes());
            case Freeze it ->
                fill(
                        "%s units for %s energy, %s days from %s to %s",
                        it.amount(), it.energyGained(), it.durationDays(), it.freezeHeight(), it.unlockHeight());
            case Delegation it ->
                fill("%s, %s days from %s to %s", it.shares(), it.durationDays(), it.freezeHeight(), it.unlockHeight());
            case Share it -> fill("%s units to %s", it.amount(), it.delegatee());
            case PendingUnfreeze it -> fill("%s units from %s", it.amount(), it.expireHeight());
            case AgentAccount it ->
                fill(
                        "controller %s, policy %s, %s, pool %s, session key root %s",
                        it.controller(),
                        it.policyHash(),
                        it.frozen() ? "frozen" : "active",
                        it.energyPool().map(Object::toString).orElse("none"),
                        it.sessionKeyRoot().map(Object::toString).orElse("none"));
            case SessionKey it ->
                fill(
                        "id %s, key %s, expiry %s, cap %s, targets %s, assets %s",
                        it.keyId(),
                        it.publicKey(),
                        it.expiryTopoheight(),
                        it.maxValue(),
                        it.allowedTargets(),
                        it.allowedAssets());
            default -> value.toString();
        };
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    private static String fill(String pattern, Object... parts) {
        return pattern.formatted(List.of(parts).stream().map(Values::text).toArray());
    }
}
