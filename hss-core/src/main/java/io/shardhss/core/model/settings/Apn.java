package io.shardhss.core.model.settings;

import io.shardhss.core.model.value.Checks;

/**
 * The default bearer of an access point (TS 29.272 §7.3.35).
 *
 * @param priority that of allocation and retention; 1 is the highest
 */
public record Apn(
    int qci,
    int priority,
    boolean mayPreempt,
    boolean preemptible,
    BitRates ambr,
    AddressType addressType) {
  public static final int LOWEST_PRIORITY = 15;

  /** In the order of PDN-Type. */
  public enum AddressType {
    IPV4,
    IPV6,
    IPV4V6,
    IPV4_OR_IPV6
  }

  /** An APN under the Context-Identifier that it has for all subscribers, and keeps when edited. */
  public record Numbered(int context, Apn apn) {}

  public Apn withRates(BitRates rates) {
    return new Apn(qci, priority, mayPreempt, preemptible, rates, addressType);
  }

  public Apn {
    Checks.require(qci >= 1 && qci <= 254, "qci lies between 1 and 254");
    Checks.require(priority >= 1 && priority <= LOWEST_PRIORITY, "priority lies between 1 and 15");
  }
}
