package dev.tosval.audit.incident;

import dev.tosval.core.block.SignerRole;
import dev.tosval.core.bytes.Bytes32;

/**
 * A key in one role.
 *
 * @param keyId 0 unless it is a session key
 * @param expiry the last topoheight at which it can sign, unsigned
 */
public record Signer(SignerRole role, long keyId, Bytes32 key, long expiry) {}
