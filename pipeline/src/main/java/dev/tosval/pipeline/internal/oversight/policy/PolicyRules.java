package dev.tosval.pipeline.internal.oversight.policy;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;
import dev.tosval.core.internal.crypto.Blake3;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one policy document says. Immutable, so every thread shares it. */
public final class PolicyRules {
    private final String canonicalForm;
    private final Bytes32 hash;
    private final String name;
    private final @Nullable Scope account;
    private final @Nullable Scope controller;
    private final long[] keyIds;
    private final List<Scope> keyScopes;
    private final List<Scope> scopes;
    private final @Nullable Sponsorship sponsorship;
    private final @Nullable BreakerRule breaker;

    PolicyRules(
            String canonicalForm,
            String name,
            @Nullable Scope account,
            @Nullable Scope controller,
            SortedMap<Long, Scope> sessionKeys,
            @Nullable Sponsorship sponsorship,
            @Nullable BreakerRule breaker) {
        this.canonicalForm = canonicalForm;
        this.name = name;
        this.account = account;
        this.controller = controller;
        keyIds = sessionKeys.keySet().stream().mapToLong(id -> id).toArray();
        keyScopes = List.copyOf(sessionKeys.values());
        this.sponsorship = sponsorship;
        this.breaker = breaker;
        byte[] bytes = canonicalForm.getBytes(StandardCharsets.UTF_8);
        hash = Blake3.of(bytes, 0, bytes.length);
        scopes = Stream.concat(Stream.of(account, controller), keyScopes.stream())
                .filter(Objects::nonNull)
                .toList();
    }

    public String canonicalForm() {
        return canonicalForm;
    }

    public Bytes32 hash() {
        return hash;
    }

    public String name() {
        return name;
    }

    /** Returns the rules for every signer together. */
    public @Nullable Scope account() {
        return account;
    }

    /** Returns the further rules for one signer. */
    public @Nullable Scope scopeOf(@Nullable SignerRole signer, long keyId) {
        if (signer == SignerRole.SESSION) {
            int index = Arrays.binarySearch(keyIds, keyId);
            return index < 0 ? null : keyScopes.get(index);
        }
        return signer == SignerRole.CONTROLLER ? controller : null;
    }

    List<Scope> scopes() {
        return scopes;
    }

    public @Nullable Sponsorship sponsorship() {
        return sponsorship;
    }

    public @Nullable BreakerRule breaker() {
        return breaker;
    }
}
