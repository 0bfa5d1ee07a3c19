package io.shardhss.core.model.data;

import io.shardhss.core.model.identity.Msisdn;
import org.jspecify.annotations.Nullable;

/**
 * The IP-SM-GW that has registered for a user (TS 29.328 §7.6.16).
 *
 * @param number absent when none has
 * @param sbi whether it supports the service-based interface, if it has said
 */
public record SmsGateway(@Nullable Msisdn number, @Nullable Boolean sbi) {
  public static final SmsGateway NONE = new SmsGateway(null, null);
}
