package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Unsigned numbers and amounts as messages give them. */
public final class Words {
    /** The asset that entries name to spend TOS out of an encrypted balance. */
    public static final Bytes32 SHIELDED_TOS = Bytes32.fromHex("0".repeat(63) + "1");

    private static final int TOS_DECIMALS = 8;
    private static final int GROUP = 3;

    private Words() {}

    public static String number(long value) {
        return grouped(Long.toUnsignedString(value));
    }

    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** Gives TOS with its decimals and other assets in units, without naming either. */
    public static String figure(long units, Bytes32 asset) {
        BigDecimal value =
                new BigDecimal(Long.toUnsignedString(units)).movePointLeft(isInTos(asset) ? TOS_DECIMALS : 0);
        return grouped(value.stripTrailingZeros().toPlainString());
    }

    public static String tos(long units) {
        return figure(units, Bytes32.ZERO) + " TOS";
    }

    public static String amount(long units, Bytes32 asset) {
        return isInTos(asset) ? figure(units, asset) + " " + asset(asset) : count(units, "unit") + " of " + asset;
    }

    public static String asset(Bytes32 asset) {
        return asset.isZero() ? "TOS" : asset.equals(SHIELDED_TOS) ? "shielded TOS" : asset.toString();
    }

    private static boolean isInTos(Bytes32 asset) {
        return asset.isZero() || asset.equals(SHIELDED_TOS);
    }

    public static String signer(@Nullable SignerRole role, long keyId) {
        if (role == SignerRole.SESSION) {
            return "session key " + Long.toUnsignedString(keyId);
        }
        return role == SignerRole.CONTROLLER ? "the controller" : "the owner";
    }

    private static String grouped(String digits) {
        StringBuilder text = new StringBuilder(digits);
        int point = digits.indexOf('.');
        for (int at = (point < 0 ? digits.length() : point) - GROUP; at > 0; at -= GROUP) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
