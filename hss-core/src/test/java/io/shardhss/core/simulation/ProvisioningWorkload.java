package io.shardhss.core.simulation;

import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Stored;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.Peer;
import io.shardhss.core.model.settings.PeerRole;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Done;
import io.shardhss.core.procedure.provisioning.Draft;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The operator. It puts, regroups, deletes and erases two subscribers, which compete for the same
 * few identities, and edits the settings that they share.
 */
final class ProvisioningWorkload {
  static final List<SubscriberId> IDS = List.of(new SubscriberId("s0"), new SubscriberId("s1"));
  static final List<PublicIdentity> USERS =
      IntStream.range(0, 7).mapToObj(n -> new PublicIdentity("sip:u" + n + "@ims.test")).toList();
  static final String DSAI_TAG = "tag";

  private static final int USERS_EACH = 4;
  private static final ProfileName VOICE = new ProfileName("voice");
  static final ApnName INTERNET = new ApnName("internet");
  private static final ApnName IMS = new ApnName("ims");

  private final Environment world;
  private final Clients clients;
  private final Oracle oracle;
  private final List<Runnable> finalChecks = new ArrayList<>();
  private int drafts;

  ProvisioningWorkload(Environment world, Clients clients, Oracle oracle) {
    this.world = world;
    this.clients = clients;
    this.oracle = oracle;
  }

  /** What the workloads need in the settings. */
  List<SettingsRequest<Stored>> settings() {
    Set<DataReference> all = EnumSet.allOf(DataReference.class);
    List<SettingsRequest<Stored>> puts = new ArrayList<>(List.of(voice(), apn(INTERNET), apn(IMS)));
    for (HostName server : ShWorkload.SERVERS) {
      puts.add(new SettingsRequest.PutServer(server, new ApplicationServer(null, all, all, all)));
    }
    for (HostName cscf : CoreWorkload.CSCFS) {
      puts.add(new SettingsRequest.PutPeer(cscf, new Peer(PeerRole.CSCF, null, null)));
    }
    for (HostName mme : CoreWorkload.MMES) {
      puts.add(new SettingsRequest.PutPeer(mme, new Peer(PeerRole.MME, null, null)));
    }
    for (HostName aaa : CoreWorkload.AAA_SERVERS) {
      puts.add(new SettingsRequest.PutPeer(aaa, new Peer(PeerRole.AAA, null, null)));
    }
    return puts;
  }

  void put(SubscriberId id) {
    Draft draft = draft(IDS.indexOf(id));
    Predicate<Optional<Profile>> isDraft =
        stored -> stored.filter(it -> it.charging().equals(draft.profile().charging())).isPresent();
    clients.sendBlocking(
        "put",
        List.of(id, draft.profile()),
        node -> node.subscribers.put(id, draft, Author.API),
        ended -> {
          BooleanSupplier stored =
              () -> oracle.profiles.since(id, ended.sent()).stream().anyMatch(isDraft);
          world
              .report()
              .require(
                  ended.value().isEmpty() || stored.getAsBoolean(),
                  "an acknowledged change is durable",
                  id);
          if (ended.hadNoEffect()) {
            finalChecks.add(
                () ->
                    world
                        .report()
                        .require(!stored.getAsBoolean(), "a refused change has no effect", draft));
          }
        });
  }

  void delete(SubscriberId id) {
    clients.sendBlocking(
        "delete", id, node -> node.subscribers.delete(id, Author.API), requireGone(id));
  }

  void erase(SubscriberId id) {
    boolean force = world.oneIn(2);
    clients.sendBlocking(
        "erase", id, node -> node.erasure.erase(id, force, Author.API), requireGone(id));
  }

  void editSettings() {
    SettingsRequest<Stored> edit = world.oneIn(2) ? voice() : apn(INTERNET);
    clients.send("edit settings", edit, node -> node.settings.change(edit, Author.API), any -> {});
  }

  void runFinalChecks() {
    finalChecks.forEach(Runnable::run);
  }

  private Consumer<Clients.Ended<Done>> requireGone(SubscriberId id) {
    return ended ->
        world
            .report()
            .require(
                ended.value().isEmpty()
                    || oracle.profiles.since(id, ended.sent()).contains(Optional.empty()),
                "an acknowledged deletion is durable",
                id);
  }

  /** Its charging address tells it from every other draft. The two subscribers share one user. */
  private Draft draft(int subscriber) {
    List<PublicUser> users = new ArrayList<>();
    for (int n = 0; n < USERS_EACH; n++) {
      PublicIdentity uri = USERS.get(subscriber * (USERS_EACH - 1) + n);
      boolean shared = uri.equals(USERS.get(USERS_EACH - 1));
      if (n == subscriber * (USERS_EACH - 1) || world.oneIn(4) == shared) {
        String alias = world.oneIn(4) ? null : "g" + world.random().nextInt(2);
        users.add(
            new PublicUser(
                uri, false, false, false, alias, alias, VOICE, List.of(), Privileges.NONE));
      }
    }
    Card card = world.oneIn(4) ? world.anyOf(Card.ALL) : Card.ALL.get(subscriber);
    PrivateIdentity owner =
        new PrivateIdentity("p" + (world.oneIn(4) ? world.random().nextInt(3) : subscriber));
    PacketService packet =
        new PacketService(
                world.oneIn(2) ? List.of(INTERNET) : List.of(INTERNET, IMS),
                null,
                Map.of(),
                Set.of(),
                null,
                null)
            .withNon3gppAccess(!world.oneIn(6));
    return new Draft(
        new Profile(
            List.of(new PrivateUser(owner, card.imsi(), null, Mobile.PLAIN, packet)),
            List.of(),
            users,
            new Charging("aaa://draft" + ++drafts, null, null, null)),
        Map.of(owner, card.keys()));
  }

  private SettingsRequest<Stored> voice() {
    FilterCriterion criterion =
        new FilterCriterion(
            world.random().nextInt(100),
            null,
            new ServerName("sip:as.ims.test"),
            null,
            null,
            false,
            false,
            null,
            List.of(DSAI_TAG));
    return new SettingsRequest.PutProfile(VOICE, new ServiceProfile(List.of(criterion)));
  }

  private SettingsRequest<Stored> apn(ApnName name) {
    int qci = 1 + world.random().nextInt(100);
    return new SettingsRequest.PutApn(
        name, new Apn(qci, 1, false, false, BitRates.USUAL, Apn.AddressType.IPV4));
  }
}
