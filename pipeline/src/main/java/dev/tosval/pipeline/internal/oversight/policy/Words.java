package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.bytes.Bytes32;
import org.jspecify.annotations.Nullable;
import dev.tosval.core.block.SignerRole;

import java.math.BigDecimal;

/** Unsigned numbers and amounts as messages give them. */
public final class Words {
    private static final int TOS_DECIMALS = 8;
    private static final int GROUP = 3;

    private Words() {}

    public static String number(long value) {
        return grouped(Long.toUnsignedString(value));
    }

    public static String count(long value, String noun) {
        return number(value) + " " + noun + (value == 1 ? "" : "s");
    }

    public static String tos(long units) {
        BigDecimal tos = new BigDecimal(Long.toUnsignedString(units)).movePointLeft(TOS_DECIMALS);
        return grouped(tos.stripTrailingZeros().toPlainString()) + " TOS";
    }

    public static String amount(long units, Bytes32 asset) {
        return asset.isZero() ? tos(units) : count(units, "unit") + " of " + asset;
    }

    public static String asset(Bytes32 asset) {
        return asset.isZero() ? "TOS" : asset.toString();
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
