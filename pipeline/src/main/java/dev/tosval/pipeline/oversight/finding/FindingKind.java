package dev.tosval.pipeline.oversight.finding;

import java.util.Locale;

/** What a finding is about, or why a transaction was refused. Labels never change; kinds may be added. */
public enum FindingKind {
    /** A pool paid another account's fee, and no policy of the pool's allows that. */
    SPONSOR_WITHOUT_CONSENT(Severity.WARNING),
    /** The fee is far above the minimum. */
    EXCESSIVE_FEE(Severity.WARNING),
    /** A controller or session key changed the multisig, which can lock the owner out. */
    MULTISIG_CHANGED_BY_DELEGATE(Severity.CRITICAL),
    /** A session key is also the owner or the controller, so its scope and expiry do not bind it. */
    KEY_IN_TWO_ROLES(Severity.WARNING),
    /** A session key lists neither targets nor assets. */
    UNSCOPED_SESSION_KEY(Severity.WARNING),
    /** A key is not a point, so nobody can sign with it. */
    UNUSABLE_KEY(Severity.WARNING),
    /** The zero key, for which anyone can sign, has a role or funds. */
    IDENTITY_KEY(Severity.CRITICAL),
    /** The controller was replaced while session keys were live. */
    KEYS_SURVIVE_ROTATION(Severity.WARNING),

    /** More of an asset was spent in a window than the policy allows. */
    SPENDING_LIMIT(Severity.CRITICAL),
    /** More transactions were sent in a window than the policy allows. */
    RATE_LIMIT(Severity.WARNING),
    /** More energy was used in a window than the policy allows. */
    ENERGY_LIMIT(Severity.WARNING),
    /** More was paid in fees in a window than the policy allows. */
    FEE_LIMIT(Severity.WARNING),
    /** One fee is larger than the policy allows. */
    FEE_TOO_LARGE(Severity.WARNING),
    /** The policy does not allow a target. */
    TARGET_NOT_ALLOWED(Severity.CRITICAL),
    /** The policy does not allow an asset. */
    ASSET_NOT_ALLOWED(Severity.CRITICAL),
    /** The policy does not allow the transaction's type. */
    TYPE_NOT_ALLOWED(Severity.CRITICAL),
    /** The policy of the pool that pays does not cover the account or the fee. */
    SPONSOR_REFUSED(Severity.WARNING),
    /** A delegate of an account with a policy signed something outside its scope or role, and consensus rejected it. */
    OUT_OF_SCOPE_ATTEMPT(Severity.WARNING),

    /** The breaker paused the controller and the session keys. */
    BREAKER_TRIPPED(Severity.CRITICAL),
    /** A controller or session key signed while the breaker had it paused. */
    PAUSED_BY_BREAKER(Severity.CRITICAL),
    /** The owner ended a pause. */
    BREAKER_RESET(Severity.INFO),

    /** An amount is far above the account's own past. */
    AMOUNT_JUMP(Severity.WARNING),
    /** Transactions come far faster than in the account's own past. */
    RATE_JUMP(Severity.WARNING),
    /** A fee is far above the account's own past. */
    FEE_JUMP(Severity.WARNING),
    /** Many recipients in a row are new to the account. */
    NEW_RECIPIENT_BURST(Severity.WARNING),
    /** Session keys keep spending just under their cap. */
    NEAR_CAP_SPENDING(Severity.WARNING),

    /** More TOS has been unshielded than was ever shielded. Only an audit raises this, since it needs the whole history. */
    UNSHIELDED_EXCEEDS_SHIELDED(Severity.CRITICAL);

    private final Severity severity;
    private final String label;

    FindingKind(Severity severity) {
        this.severity = severity;
        label = name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the severity of every finding of this kind. */
    public Severity severity() {
        return severity;
    }

    /** Returns the name that findings files and refusals use, such as {@code spending-limit}. */
    public String label() {
        return label;
    }
}
