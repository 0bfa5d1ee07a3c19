package io.shardhss.diameter.wire;

import io.shardhss.core.model.settings.PeerRole;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The commands that the HSS knows, each with its application. */
public enum CommandCode {
  CAPABILITIES_EXCHANGE(257, CommandCode.BASE, Kind.CONNECTION),
  DEVICE_WATCHDOG(280, CommandCode.BASE, Kind.CONNECTION),
  DISCONNECT_PEER(282, CommandCode.BASE, Kind.CONNECTION),
  USER_DATA(306, CommandCode.SH, Kind.QUERY),
  PROFILE_UPDATE(307, CommandCode.SH, Kind.CHANGE),
  SUBSCRIBE_NOTIFICATIONS(308, CommandCode.SH, Kind.CHANGE),
  PUSH_NOTIFICATION(309, CommandCode.SH, Kind.PUSH),
  USER_AUTHORIZATION(300, CommandCode.CX, Kind.QUERY),
  SERVER_ASSIGNMENT(301, CommandCode.CX, Kind.CHANGE),
  LOCATION_INFO(302, CommandCode.CX, Kind.QUERY),
  MULTIMEDIA_AUTH(303, CommandCode.CX, Kind.CHANGE),
  REGISTRATION_TERMINATION(304, CommandCode.CX, Kind.PUSH),
  PUSH_PROFILE(305, CommandCode.CX, Kind.PUSH),
  UPDATE_LOCATION(316, CommandCode.S6A, Kind.CHANGE),
  CANCEL_LOCATION(317, CommandCode.S6A, Kind.PUSH),
  AUTHENTICATION_INFORMATION(318, CommandCode.S6A, Kind.CHANGE),
  INSERT_SUBSCRIBER_DATA(319, CommandCode.S6A, Kind.PUSH),
  DELETE_SUBSCRIBER_DATA(320, CommandCode.S6A, Kind.PUSH),
  PURGE_UE(321, CommandCode.S6A, Kind.CHANGE),
  RESET(322, CommandCode.S6A, Kind.PUSH),
  NOTIFY(323, CommandCode.S6A, Kind.CHANGE),
  SWX_SERVER_ASSIGNMENT(301, CommandCode.SWX, Kind.CHANGE),
  SWX_MULTIMEDIA_AUTH(303, CommandCode.SWX, Kind.CHANGE),
  SWX_REGISTRATION_TERMINATION(304, CommandCode.SWX, Kind.PUSH),
  SWX_PUSH_PROFILE(305, CommandCode.SWX, Kind.PUSH),
  ZH_MULTIMEDIA_AUTH(303, CommandCode.ZH, Kind.CHANGE);

  public static final long BASE = 0;
  public static final long CX = 16777216;
  public static final long SH = 16777217;
  public static final long ZH = 16777221;
  public static final long S6A = 16777251;
  public static final long SWX = 16777265;

  /** The role that each application needs. Sh is for application servers. */
  public static final Map<Long, PeerRole> ROLES =
      Map.of(CX, PeerRole.CSCF, S6A, PeerRole.MME, SWX, PeerRole.AAA, ZH, PeerRole.BSF);

  private static final List<CommandCode> ALL = List.of(values());

  /** The applications that a node serves. */
  public static final List<Long> SERVED =
      ALL.stream().map(command -> command.application).filter(id -> id != BASE).distinct().toList();

  private enum Kind {
    CONNECTION,
    /** A request to an HSS that changes nothing. */
    QUERY,
    CHANGE,
    /** A request from an HSS. */
    PUSH
  }

  final int code;
  final long application;
  private final Kind kind;

  CommandCode(int code, long application, Kind kind) {
    this.code = code;
    this.application = application;
    this.kind = kind;
  }

  /** Whether a request is one that an HSS serves. */
  public static boolean isForHss(Packet request) {
    Kind kind = kindOf(request);
    return kind == Kind.QUERY || kind == Kind.CHANGE;
  }

  /** Whether a request is one that an HSS sends and a proxy passes back. */
  public static boolean isFromHss(Packet request) {
    return kindOf(request) == Kind.PUSH;
  }

  public static boolean changesNothing(Packet request) {
    return kindOf(request) == Kind.QUERY;
  }

  private static @Nullable Kind kindOf(Packet request) {
    for (CommandCode command : ALL) {
      if (request.is(command)) {
        return command.kind;
      }
    }
    return null;
  }
}
