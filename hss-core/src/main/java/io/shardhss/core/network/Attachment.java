package io.shardhss.core.network;

import org.jspecify.annotations.Nullable;

/**
 * A device's serving node in one domain, and what that has reported.
 *
 * @param state a number of {@link Domain#states}
 */
public record Attachment(@Nullable Integer state, @Nullable Location location, Voice voice) {
  /**
   * What bears on T-ADS (TS 29.328 Annex E).
   *
   * @param purged whether the node has dropped the user
   * @param gnGp whether it is a Gn/Gp SGSN
   * @param homogeneous whether all of its area supports IMS voice or none does, if it has said so
   * @param retrieval whether it can be asked for T-ADS data
   * @param contact the data that it gave last
   */
  public record Voice(
      boolean purged,
      boolean gnGp,
      @Nullable Boolean homogeneous,
      boolean retrieval,
      @Nullable RadioContact contact) {
    public static final Voice UNKNOWN = new Voice(false, false, null, false, null);
  }
}
