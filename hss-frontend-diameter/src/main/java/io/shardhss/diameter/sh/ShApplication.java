package io.shardhss.diameter.sh;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.shardhss.core.entity.Outcome;
import io.shardhss.core.identity.HostName;
import io.shardhss.core.identity.Identity;
import io.shardhss.core.identity.PrivateIdentity;
import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.settings.Operation;
import io.shardhss.core.sh.Access;
import io.shardhss.core.sh.Sh;
import io.shardhss.diameter.peer.Origin;
import io.shardhss.diameter.server.Application;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.CommandCode;
import io.shardhss.diameter.wire.Field;
import io.shardhss.diameter.wire.Packet;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.diameter.xml.ShDataWriter;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Translates UDR, PUR and SNR for {@link Sh}, and their outcomes back. */
public final class ShApplication implements Application {
  private static final int FEATURE_LIST = 1;

  private final Origin origin;
  private final Sh sh;

  public ShApplication(Origin origin, Sh sh) {
    this.origin = origin;
    this.sh = sh;
  }

  @Override
  public long id() {
    return CommandCode.SH;
  }

  @Override
  public boolean serves(Packet request) {
    return request.is(CommandCode.USER_DATA)
        || request.is(CommandCode.PROFILE_UPDATE)
        || request.is(CommandCode.SUBSCRIBE_NOTIFICATIONS);
  }

  @Override
  public CompletableFuture<Packet> serve(
      Packet request, HostName sender, @Nullable HostName relay) {
    Avps avps = request.avps();
    avps.one(Attribute.SESSION_ID);
    avps.one(Attribute.VENDOR_SPECIFIC_APPLICATION_ID);
    avps.one(Attribute.AUTH_SESSION_STATE).flag();
    HostName realm = avps.one(Attribute.ORIGIN_REALM).as(HostName::new);
    if (avps.all(Attribute.SUPPORTED_FEATURES).stream().anyMatch(ShApplication::demandsAFeature)) {
      return completedFuture(
          refusal(request, Result.FEATURE_UNSUPPORTED, "this HSS supports no optional feature"));
    }
    Identity user = UserIdentities.read(avps).orElse(null);
    DataReference reference =
        avps.one(Attribute.DATA_REFERENCE).read(field -> DataReference.numbered(field.number()));
    String userName =
        avps.find(Attribute.USER_NAME)
            .map(field -> field.as(PrivateIdentity::new).name())
            .orElse(null);
    Access access = new Access(sender, reference, user, userName);
    if (request.is(CommandCode.USER_DATA)) {
      return pull(request, access);
    }
    return request.is(CommandCode.PROFILE_UPDATE)
        ? update(request, access)
        : subscribe(request, access, realm, relay);
  }

  private CompletableFuture<Packet> pull(Packet request, Access access) {
    if (access.reference() != DataReference.REPOSITORY_DATA) {
      return unsupported(request, Operation.PULL, access);
    }
    ServiceIndication service = service(request);
    return answer(
        request,
        sh.pull(access, service),
        (avps, found) -> found.ifPresent(item -> addData(avps, item.under(service))));
  }

  private CompletableFuture<Packet> update(Packet request, Access access) {
    Field document = request.avps().one(Attribute.USER_DATA);
    if (access.reference() != DataReference.REPOSITORY_DATA) {
      return unsupported(request, Operation.UPDATE, access);
    }
    RepositoryData change = document.read(field -> ShDataReader.repositoryData(field.bytes()));
    return answer(request, sh.update(access, change, request.endToEnd()), (avps, stored) -> {});
  }

  private CompletableFuture<Packet> subscribe(
      Packet request, Access access, HostName realm, @Nullable HostName relay) {
    boolean stop = request.avps().one(Attribute.SUBS_REQ_TYPE).flag();
    boolean sendData =
        request.avps().find(Attribute.SEND_DATA_INDICATION).map(Field::flag).orElse(false);
    if (access.reference() != DataReference.REPOSITORY_DATA) {
      return unsupported(request, Operation.SUBSCRIBE, access);
    }
    ServiceIndication service = service(request);
    Sh.Terms terms =
        new Sh.Terms(
            realm, relay, request.avps().find(Attribute.EXPIRY_TIME).map(Field::time).orElse(null));
    return answer(
        request,
        stop ? sh.unsubscribe(access, service) : sh.subscribe(access, service, terms),
        (avps, granted) -> {
          if (sendData) {
            addData(avps, granted.item().under(service));
          }
          if (granted.expiry() != null) {
            avps.add(Attribute.EXPIRY_TIME, granted.expiry());
          }
        });
  }

  private CompletableFuture<Packet> unsupported(
      Packet request, Operation operation, Access access) {
    return answer(request, sh.unsupported(operation, access), (avps, never) -> {});
  }

  private <T> CompletableFuture<Packet> answer(
      Packet request, CompletableFuture<Outcome<T>> pending, BiConsumer<Avps, T> body) {
    return pending.thenApply(
        outcome ->
            outcome.fold(
                value -> answer(request, Result.SUCCESS, avps -> body.accept(avps, value)),
                refused -> refusal(request, Result.of(refused.reason()), refused.detail())));
  }

  private Packet refusal(Packet request, Result result, String detail) {
    return answer(request, result, avps -> avps.add(Attribute.ERROR_MESSAGE, detail));
  }

  /** A server that names its features learns that we have none (TS 29.229 §7.2.1). */
  private Packet answer(Packet request, Result result, Consumer<Avps> body) {
    return origin.answer(
        request,
        result,
        avps -> {
          if (!request.avps().all(Attribute.SUPPORTED_FEATURES).isEmpty()) {
            avps.add(
                Attribute.SUPPORTED_FEATURES,
                new Avps()
                    .add(Attribute.VENDOR_ID, Attribute.TGPP)
                    .add(Attribute.FEATURE_LIST_ID, FEATURE_LIST)
                    .add(Attribute.FEATURE_LIST, 0));
          }
          body.accept(avps);
        });
  }

  private static boolean demandsAFeature(Field features) {
    return features.isMandatory() && features.group().one(Attribute.FEATURE_LIST).number() != 0;
  }

  private static ServiceIndication service(Packet request) {
    return request.avps().one(Attribute.SERVICE_INDICATION).as(ServiceIndication::new);
  }

  private static void addData(Avps avps, RepositoryData item) {
    avps.add(Attribute.USER_DATA, ShDataWriter.repositoryData(item));
  }
}
