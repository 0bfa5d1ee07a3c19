package io.shardhss.diameter.push;

import io.shardhss.core.model.network.Attachment;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.Probe;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.diameter.s6a.NodeReports;
import io.shardhss.diameter.s6a.S6aAvps;
import io.shardhss.diameter.swx.AccessNetworkInfo;
import io.shardhss.diameter.swx.SwxAvps;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import java.time.Instant;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** How the node of a domain is asked, and how its answer is read at some time. */
record ProbeFormat(
    PeerRole role,
    CommandCode command,
    BiConsumer<Avps, Probe> question,
    BiFunction<Avps, Instant, Attachment> answer) {
  static ProbeFormat of(Domain domain) {
    return domain == Domain.TWAN
        ? new ProbeFormat(
            PeerRole.AAA,
            CommandCode.SWX_PUSH_PROFILE,
            SwxAvps::ask,
            (avps, now) -> AccessNetworkInfo.attachment(avps))
        : new ProbeFormat(
            PeerRole.MME,
            CommandCode.INSERT_SUBSCRIBER_DATA,
            (request, probe) -> S6aAvps.ask(request, probe.imsi().digits(), probe.asks()),
            (avps, now) -> NodeReports.attachment(avps, domain, now));
  }
}
