package io.shardhss.core.network;

import io.shardhss.core.identity.Imsi;
import io.shardhss.core.identity.Msisdn;
import io.shardhss.core.identity.PrivateIdentity;
import org.jspecify.annotations.Nullable;

/** One private identity, by the names that the network knows it by. */
public record Terminal(
    PrivateIdentity id, @Nullable Imsi imsi, @Nullable Msisdn msisdn, Network network) {}
