package io.shardhss.diameter.wire;

import java.util.List;

/** The commands that the HSS knows, each with its application. */
public enum CommandCode {
  CAPABILITIES_EXCHANGE(257, CommandCode.BASE),
  DEVICE_WATCHDOG(280, CommandCode.BASE),
  DISCONNECT_PEER(282, CommandCode.BASE),
  USER_DATA(306, CommandCode.SH),
  PROFILE_UPDATE(307, CommandCode.SH),
  SUBSCRIBE_NOTIFICATIONS(308, CommandCode.SH),
  PUSH_NOTIFICATION(309, CommandCode.SH),
  USER_AUTHORIZATION(300, CommandCode.CX),
  SERVER_ASSIGNMENT(301, CommandCode.CX),
  LOCATION_INFO(302, CommandCode.CX),
  MULTIMEDIA_AUTH(303, CommandCode.CX),
  REGISTRATION_TERMINATION(304, CommandCode.CX),
  PUSH_PROFILE(305, CommandCode.CX),
  UPDATE_LOCATION(316, CommandCode.S6A),
  CANCEL_LOCATION(317, CommandCode.S6A),
  AUTHENTICATION_INFORMATION(318, CommandCode.S6A),
  INSERT_SUBSCRIBER_DATA(319, CommandCode.S6A),
  DELETE_SUBSCRIBER_DATA(320, CommandCode.S6A),
  PURGE_UE(321, CommandCode.S6A),
  RESET(322, CommandCode.S6A),
  NOTIFY(323, CommandCode.S6A);

  public static final long BASE = 0;
  public static final long CX = 16777216;
  public static final long SH = 16777217;
  public static final long S6A = 16777251;

  /** The applications that a node serves. */
  public static final List<Long> SERVED = List.of(SH, CX, S6A);

  final int code;
  final long application;

  CommandCode(int code, long application) {
    this.code = code;
    this.application = application;
  }

  /** Whether a request is one that an HSS sends and a proxy passes back. */
  public static boolean isFromHss(Packet request) {
    return request.is(PUSH_NOTIFICATION)
        || request.is(REGISTRATION_TERMINATION)
        || request.is(PUSH_PROFILE)
        || request.is(CANCEL_LOCATION)
        || request.is(INSERT_SUBSCRIBER_DATA)
        || request.is(DELETE_SUBSCRIBER_DATA)
        || request.is(RESET);
  }
}
