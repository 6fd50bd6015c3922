package dev.tosval.history.internal.records.follow;

import dev.tosval.core.state.EncryptedBalance;
import dev.tosval.core.state.EnergyRecords;
import dev.tosval.core.state.Multisig;
import java.util.Locale;

/** A part of an account of which the node keeps versions. Each says what type its values have. */
public enum Field {
    /** A {@code Long}. Null for an asset other than TOS that the account never received. */
    BALANCE,
    /** A {@code Long}. Null if there is no such account. */
    NONCE,
    /** A {@code Long}. */
    ENERGY,
    /** A {@code Long}, in units. */
    FROZEN,
    /** {@link EnergyRecords}. */
    ENERGY_RECORDS,
    /** A {@link Multisig}, or null. */
    MULTISIG,
    /** An {@link EncryptedBalance}. */
    UNO;

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
