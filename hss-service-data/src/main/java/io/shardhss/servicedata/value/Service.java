package io.shardhss.servicedata.value;

import java.util.Locale;

/** The supplementary services, with their bits in the binary option (TS 29.364 §6.4.2.3). */
public enum Service {
  OIP(1),
  OIR(2),
  TIP(3),
  TIR(4),
  MCID(5),
  ACR(6),
  CFU(7),
  CFB(8),
  CFNR(9),
  CFNRC(10),
  CFNL(11),
  CD(12),
  CW(14),
  HOLD(15),
  ICB(16),
  OCB(17),
  CCBS(18),
  CCNR(19),
  MWI(20),
  CONF(21),
  AOC_S(22),
  AOC_D(23),
  AOC_E(24),
  ECT(27),
  CAT(28),
  FA(29);

  private final int bit;

  Service(int bit) {
    this.bit = bit;
  }

  public int bit() {
    return bit;
  }

  /** Its name in JSON. */
  public String key() {
    String name = name();
    return name.startsWith("AOC_") ? "aoc" + name.substring(4) : name.toLowerCase(Locale.ROOT);
  }
}
