package io.shardhss.core.model.authentication;

/**
 * A subscriber's credentials, encrypted under a key of its own.
 *
 * @param key names that key in the vault
 * @param sealed the ciphertext, in base64
 */
public record Secrets(long key, String sealed) {}
