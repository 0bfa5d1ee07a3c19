package io.shardhss.core.model.identity;

/**
 * An identity that a request named, and the wildcard that stands for it.
 *
 * @param service whether that is a wildcarded PSI
 */
public record WildcardMatch(Identity instance, PublicIdentity wildcard, boolean service) {}
