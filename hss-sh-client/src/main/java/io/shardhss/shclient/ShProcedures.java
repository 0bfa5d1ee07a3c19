package io.shardhss.shclient;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The requests of an application server (TS 29.329 §6.1). */
record ShProcedures(LocalPeer local, PeerTable peers, ClientSettings settings) {
  /** Notif-Eff, Update-Eff, Update-Eff-Enhance and Additional-MSISDN (TS 29.329 table 7.1.1). */
  private static final Avp FEATURES =
      Avp.group(
          AvpCode.SUPPORTED_FEATURES,
          Avp.of(AvpCode.VENDOR_ID, AvpCode.TGPP),
          Avp.of(AvpCode.FEATURE_LIST_ID, 1),
          Avp.of(AvpCode.FEATURE_LIST, 0b1111));

  /** The end of a call that begins now. */
  Deadline deadline() {
    return Deadline.after(settings.timeout());
  }

  Transaction pull(UserIdentity user, DataQuery query, Deadline deadline) {
    return transaction(
        DiameterMessage.USER_DATA, user, query.isForSeveral(), query.avps(), deadline);
  }

  Transaction update(UserIdentity user, List<RepositoryItem> items, Deadline deadline) {
    return update(
        user,
        Set.of(RequestedData.REPOSITORY_DATA),
        UserDataWriter.write(items),
        items.size(),
        deadline);
  }

  /** {@code items} is the number of RepositoryData in the document. */
  Transaction update(
      UserIdentity user,
      Set<RequestedData> references,
      byte[] document,
      int items,
      Deadline deadline) {
    List<Avp> body = new ArrayList<>(references.stream().sorted().map(RequestedData::avp).toList());
    body.add(Avp.of(AvpCode.USER_DATA, document));
    return transaction(
        DiameterMessage.PROFILE_UPDATE, user, references.size() > 1 || items > 1, body, deadline);
  }

  /** Asks for the current data too, where there is such a thing. */
  Transaction subscribe(
      UserIdentity user, DataQuery query, @Nullable Instant expiry, Deadline deadline) {
    List<Avp> body = new ArrayList<>(query.avps());
    body.add(Avp.of(AvpCode.SUBS_REQ_TYPE, 0));
    body.add(
        query.isOneTime()
            ? Avp.of(AvpCode.ONE_TIME_NOTIFICATION, 0)
            : Avp.of(AvpCode.SEND_DATA_INDICATION, 1));
    if (expiry != null) {
      body.add(Avp.of(AvpCode.EXPIRY_TIME, expiry));
    }
    return transaction(
        DiameterMessage.SUBSCRIBE_NOTIFICATIONS, user, query.isForSeveral(), body, deadline);
  }

  Transaction unsubscribe(UserIdentity user, DataQuery query, Deadline deadline) {
    List<Avp> body = new ArrayList<>(query.avps());
    body.add(Avp.of(AvpCode.SUBS_REQ_TYPE, 1));
    return transaction(
        DiameterMessage.SUBSCRIBE_NOTIFICATIONS, user, query.isForSeveral(), body, deadline);
  }

  /** A request that relies on a feature says so with the M bit (TS 29.229 §7.2.1). */
  private Transaction transaction(
      int command, UserIdentity user, boolean reliesOnFeatures, List<Avp> body, Deadline deadline) {
    List<Avp> avps = new ArrayList<>(List.of(FEATURES.withMandatory(reliesOnFeatures)));
    avps.addAll(user.avps());
    avps.addAll(body);
    return new Transaction(peers, settings, local.shRequest(command, avps), deadline);
  }
}
