package io.shardhss.core.model.settings;

/** The transport protocols of Diameter (RFC 6733 §2.1). */
public enum Transport {
  TCP,
  SCTP
}
