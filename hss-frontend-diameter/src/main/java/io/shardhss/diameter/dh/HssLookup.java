package io.shardhss.diameter.dh;

import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.procedure.dh.Dh;
import io.shardhss.diameter.cx.CxIdentities;
import io.shardhss.diameter.sh.UserIdentities;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.zh.ZhApplication;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Finds the HSSs of the user that a request is about, for the SLF and the proxy. */
final class HssLookup {
  private HssLookup() {}

  static CompletableFuture<Outcome<List<HostName>>> resolve(Packet request, Dh map) {
    if (request.application() == CommandCode.S6A || request.application() == CommandCode.SWX) {
      return map.resolve(request.avps().one(Attribute.USER_NAME).user(Imsi::new));
    }
    if (request.application() == CommandCode.ZH) {
      return ZhApplication.resolve(request.avps(), map);
    }
    return request.application() == CommandCode.CX
        ? CxIdentities.resolve(request.avps(), map)
        : UserIdentities.resolve(request.avps(), map);
  }
}
