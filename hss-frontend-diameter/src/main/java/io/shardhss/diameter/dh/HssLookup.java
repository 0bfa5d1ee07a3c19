package io.shardhss.diameter.dh;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.diameter.cx.CxApplication;
import io.shardhss.diameter.cx.CxIdentities;
import io.shardhss.diameter.s6a.S6aApplication;
import io.shardhss.diameter.sh.ShApplication;
import io.shardhss.diameter.sh.UserIdentities;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * What the SLF and the proxy have in common: the requests that they lead to a user's HSS, on Dh, Dx
 * and S6a.
 */
final class HssLookup {
  private HssLookup() {}

  static boolean covers(Packet request) {
    return ShApplication.isFromServer(request)
        || CxApplication.isFromCscf(request)
        || S6aApplication.isFromNode(request);
  }

  static CompletableFuture<Outcome<List<HostName>>> resolve(Packet request, Dh map) {
    if (request.application() == CommandCode.S6A) {
      return map.resolve(request.avps().one(Attribute.USER_NAME).user(Imsi::new));
    }
    return request.application() == CommandCode.CX
        ? CxIdentities.resolve(request.avps(), map)
        : UserIdentities.resolve(request.avps(), map);
  }

  /** Whether a request changes nothing. */
  static boolean readsOnly(Packet request) {
    return request.is(CommandCode.USER_DATA)
        || request.is(CommandCode.USER_AUTHORIZATION)
        || request.is(CommandCode.LOCATION_INFO);
  }
}
