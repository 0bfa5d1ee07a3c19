package io.shardhss.diameter.trace;

import io.shardhss.core.model.data.Push;
import io.shardhss.core.procedure.trace.TraceEntry;
import io.shardhss.diameter.sh.DataLabels;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A command, as traces and metrics know it. A new command is a row of {@link #ALL}.
 *
 * @param subject says which data a request is about, and never what the data is
 */
record Procedure(
    String name,
    @Nullable CommandCode code,
    TraceEntry.Kind kind,
    Function<Avps, String> subject,
    List<ProcedureStep> steps) {
  static final Procedure SH_NOTIF = push("Sh-Notif", CommandCode.PUSH_NOTIFICATION);

  /** Stands for all other commands, so that a peer cannot make up new names. */
  static final Procedure OTHER = request("other", null, avps -> "", List.of());

  static final List<Procedure> ALL =
      List.of(
          request("Sh-Pull", CommandCode.USER_DATA, DataLabels::asked, ShSteps.PULL),
          request("Sh-Update", CommandCode.PROFILE_UPDATE, DataLabels::updated, ShSteps.UPDATE),
          request(
              "Sh-Subs-Notif",
              CommandCode.SUBSCRIBE_NOTIFICATIONS,
              DataLabels::asked,
              ShSteps.SUBSCRIBE),
          SH_NOTIF,
          request("Cx-UAR", CommandCode.USER_AUTHORIZATION, CxSteps::network, CxSteps.UAR),
          request("Cx-SAR", CommandCode.SERVER_ASSIGNMENT, CxSteps::assignment, CxSteps.SAR),
          request("Cx-LIR", CommandCode.LOCATION_INFO, avps -> "", CxSteps.LIR),
          request("Cx-MAR", CommandCode.MULTIMEDIA_AUTH, CxSteps::scheme, CxSteps.MAR),
          push(Push.Kind.DEREGISTRATION.label(), CommandCode.REGISTRATION_TERMINATION),
          push(Push.Kind.PROFILE.label(), CommandCode.PUSH_PROFILE),
          request(
              "S6a-AIR", CommandCode.AUTHENTICATION_INFORMATION, S6aSteps::network, S6aSteps.AIR),
          request("S6a-ULR", CommandCode.UPDATE_LOCATION, S6aSteps::network, S6aSteps.ULR),
          request("S6a-PUR", CommandCode.PURGE_UE, avps -> "", S6aSteps.PUR),
          request("S6a-NOR", CommandCode.NOTIFY, avps -> "", S6aSteps.NOR),
          push(Push.Kind.SUBSCRIPTION.label(), CommandCode.INSERT_SUBSCRIBER_DATA),
          push(Push.Kind.WITHDRAWAL.label(), CommandCode.DELETE_SUBSCRIBER_DATA),
          push(Push.Kind.CANCELLATION.label(), CommandCode.CANCEL_LOCATION),
          push("S6a-RSR", CommandCode.RESET),
          request("SWx-MAR", CommandCode.SWX_MULTIMEDIA_AUTH, CxSteps::scheme, SwxSteps.MAR),
          request("SWx-SAR", CommandCode.SWX_SERVER_ASSIGNMENT, SwxSteps::assignment, SwxSteps.SAR),
          push(Push.Kind.AAA_DEREGISTRATION.label(), CommandCode.SWX_REGISTRATION_TERMINATION),
          push(Push.Kind.AAA_PROFILE.label(), CommandCode.SWX_PUSH_PROFILE),
          request("Zh-MAR", CommandCode.ZH_MULTIMEDIA_AUTH, CxSteps::scheme, ZhSteps.MAR),
          OTHER);

  static Procedure of(Packet request) {
    for (Procedure procedure : ALL) {
      if (procedure.code != null && request.is(procedure.code)) {
        return procedure;
      }
    }
    return OTHER;
  }

  /** The step at which this HSS gives a result with these words. */
  String step(Result result, String detail) {
    return Stream.concat(steps.stream(), ProcedureStep.COMMON.stream())
        .filter(step -> step.fits(result, detail))
        .map(ProcedureStep::name)
        .findFirst()
        .orElse("A check of " + name);
  }

  private static Procedure push(String name, CommandCode code) {
    return new Procedure(name, code, TraceEntry.Kind.NOTIFICATION, avps -> "", List.of());
  }

  private static Procedure request(
      String name,
      @Nullable CommandCode code,
      Function<Avps, String> subject,
      List<ProcedureStep> steps) {
    return new Procedure(name, code, TraceEntry.Kind.REQUEST, subject, steps);
  }
}
