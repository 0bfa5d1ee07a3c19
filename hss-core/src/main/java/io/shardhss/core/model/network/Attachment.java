package io.shardhss.core.model.network;

import org.jspecify.annotations.Nullable;

/**
 * A device's serving node in one domain, and what that has reported.
 *
 * @param state a number of {@link Domain#states}
 */
public record Attachment(@Nullable Integer state, @Nullable Location location, Voice voice) {
  public static final Attachment SILENT = new Attachment(null, null, Voice.UNKNOWN);

  /** That of a node which cannot be asked (TS 29.272 §7.3.114). */
  public static final Attachment UNREACHABLE = new Attachment(6, null, Voice.UNKNOWN);

  public Attachment at(@Nullable Location elsewhere) {
    return new Attachment(state, elsewhere, voice);
  }

  /** The node has dropped the user, who is then detached. */
  public Attachment purged(@Nullable Location last) {
    return new Attachment(
        0,
        last == null || location == null ? location : last.under(location),
        new Voice(true, voice.gnGp, voice.homogeneous, voice.retrieval, voice.contact));
  }

  public Attachment homogeneous(@Nullable Boolean supported) {
    return new Attachment(
        state,
        location,
        new Voice(voice.purged, voice.gnGp, supported, voice.retrieval, voice.contact));
  }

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
      @Nullable TadsData contact) {
    public static final Voice UNKNOWN = new Voice(false, false, null, false, null);
  }
}
