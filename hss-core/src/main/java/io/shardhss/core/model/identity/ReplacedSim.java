package io.shardhss.core.model.identity;

/** A subscriber's hold on the IMSI of a SIM that a swap has replaced, so that nobody revives it. */
public record ReplacedSim(Imsi imsi) implements Identity {
  @Override
  public String key() {
    return "replaced:" + imsi;
  }

  @Override
  public String toString() {
    return "the replaced SIM " + imsi;
  }
}
