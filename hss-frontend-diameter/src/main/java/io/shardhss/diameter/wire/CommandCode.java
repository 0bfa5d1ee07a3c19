package io.shardhss.diameter.wire;

/** The commands that the HSS knows, each with its application. */
public enum CommandCode {
  CAPABILITIES_EXCHANGE(257, CommandCode.BASE),
  DEVICE_WATCHDOG(280, CommandCode.BASE),
  DISCONNECT_PEER(282, CommandCode.BASE),
  USER_DATA(306, CommandCode.SH),
  PROFILE_UPDATE(307, CommandCode.SH),
  SUBSCRIBE_NOTIFICATIONS(308, CommandCode.SH),
  PUSH_NOTIFICATION(309, CommandCode.SH);

  public static final long BASE = 0;
  public static final long SH = 16777217;

  final int code;
  final long application;

  CommandCode(int code, long application) {
    this.code = code;
    this.application = application;
  }
}
