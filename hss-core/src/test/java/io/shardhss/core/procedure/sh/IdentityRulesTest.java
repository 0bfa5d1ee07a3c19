package io.shardhss.core.procedure.sh;

import static io.shardhss.core.entity.subscriber.ims.Registration.Status.AUTHENTICATION_PENDING;
import static io.shardhss.core.entity.subscriber.ims.Registration.Status.NOT_REGISTERED;
import static io.shardhss.core.entity.subscriber.ims.Registration.Status.REGISTERED;
import static io.shardhss.core.entity.subscriber.ims.Registration.Status.REGISTERED_UNREG_SERVICES;
import static io.shardhss.core.fixture.SubscriberUnderTest.A;
import static io.shardhss.core.fixture.SubscriberUnderTest.B;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.settings.SettingsEvent;
import io.shardhss.core.fixture.SubscriberUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.ShFeature;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.settings.ApplicationServer;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.procedure.provisioning.NetworkRequest;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** TS 29.328 §7.6, for a subscriber with two devices and one identity that they share. */
class IdentityRulesTest {
  private static final Topic STATE = Topic.of(DataReference.IMS_USER_STATE);
  private static final Topic NUMBERS = Topic.of(DataReference.MSISDN);

  private final SubscriberUnderTest subscriber = new SubscriberUnderTest();

  @BeforeEach
  void provision() {
    subscriber.provision("shared home", "mobile m phone", "reader r tablet", "service psi phone");
  }

  @Test
  void aSetHoldsTheIdentitiesOfThePrivateIdentitiesThatTheKeyGoesWith() {
    subscriber.register("reader", "tablet", REGISTERED);
    subscriber.register("mobile", "phone", REGISTERED_UNREG_SERVICES);
    assertThat(members("mobile", IdentitySet.ALL)).isEqualTo("mobile service shared");
    assertThat(members("shared", IdentitySet.ALL)).isEqualTo("mobile reader service shared");
    assertThat(members("shared", IdentitySet.REGISTERED)).isEqualTo("reader");
    assertThat(members("mobile", IdentitySet.REGISTERED)).isEmpty();
  }

  @Test
  void aServiceIsItsOwnImplicitSetAndHasNeitherRegisteredIdentitiesNorAliases() {
    subscriber.register("mobile", "phone", REGISTERED);
    assertThat(members("service", IdentitySet.IMPLICIT)).isEqualTo("service");
    assertThat(members("service", IdentitySet.REGISTERED)).isEmpty();
    assertThat(
            subscriber.pull(
                "service",
                null,
                Topic.of(DataReference.IMS_PUBLIC_IDENTITY).with(IdentitySet.ALIAS)))
        .isEqualTo(Reason.OPERATION_NOT_ALLOWED);
  }

  @Test
  void aSharedIdentityHasTheBestStateOfItsPrivateIdentities() {
    subscriber.register("shared", "phone", AUTHENTICATION_PENDING);
    assertThat(state("shared")).isEqualTo("3");
    subscriber.register("shared", "tablet", REGISTERED_UNREG_SERVICES);
    assertThat(state("shared")).isEqualTo("2");
    subscriber.register("shared", "phone", REGISTERED);
    subscriber.register("shared", "tablet", NOT_REGISTERED);
    assertThat(state("shared")).isEqualTo("1");
  }

  @Test
  void aSubscriptionStartsFromTheStateThatWatchersAreTold() {
    subscriber.register("mobile", "phone", REGISTERED);
    subscriber.register("mobile", "phone", AUTHENTICATION_PENDING);
    assertThat(subscribe("mobile", STATE).orThrow().data())
        .containsExactly(Datum.Plain.of(DataReference.IMS_USER_STATE, 1));
  }

  @Test
  void theIpBindingOfASharedIdentityCannotBeWatched() {
    assertThat(
            subscribe("shared", Topic.of(DataReference.IP_ADDRESS_SECURE_BINDING))
                .isRefused(Reason.OPERATION_NOT_ALLOWED))
        .isTrue();
  }

  @Test
  void aWildcardThatAServerNamesStandsOnlyForAUriThatItCovers() {
    subscriber.provision("room!.*! home");
    assertThat(
            Stream.of(
                    SubscriberUnderTest.uri("room7"),
                    SubscriberUnderTest.uri("hall"),
                    new Msisdn("1"))
                .map(
                    named ->
                        new ShQuery(
                            A,
                            named,
                            SubscriberUnderTest.uri("room!.*!"),
                            null,
                            List.of(
                                Topic.of(DataReference.IMS_PUBLIC_IDENTITY).with(IdentitySet.ALL)),
                            Set.of(),
                            0))
                .map(
                    query ->
                        subscriber
                            .ask(Author.peer(A), new ShRequest.Pull(query))
                            .fold(
                                reading ->
                                    ((Datum.Identities) reading.data().get(0))
                                        .members()
                                        .get(0)
                                        .uri()
                                        .key(),
                                refusal -> refusal.reason().name())))
        .containsExactly("sip:room7@x", "sip:room!.*!@x", "OPERATION_NOT_ALLOWED");
  }

  @Test
  void theDataOfOneDeviceNeedsItsUserName() {
    Topic imsi = Topic.of(DataReference.IMSI);
    assertThat(subscriber.pull("shared", null, imsi)).isEqualTo(Reason.USER_NAME_NEEDED);
    assertThat(subscriber.pull("shared", "001011", imsi))
        .isEqualTo(Datum.Plain.of(DataReference.IMSI, "001011"));
    assertThat(subscriber.pull("shared", "tablet", imsi))
        .isEqualTo(Datum.Plain.of(DataReference.IMSI, null));
    assertThat(subscriber.pull("mobile", "tablet", imsi)).isEqualTo(Reason.IDENTITIES_DONT_MATCH);
    assertThat(
            subscriber.pull("shared", "phone", Topic.of(DataReference.IP_ADDRESS_SECURE_BINDING)))
        .isEqualTo(Reason.OPERATION_NOT_ALLOWED);
  }

  @Test
  void anAdditionalNumberIsShownOnlyToAServerWithTheFeature() {
    List<Msisdn> all = Stream.of("1", "2", "3").map(Msisdn::new).toList();
    subscriber.numbers = all;
    subscriber.phone = new Mobile(all.subList(0, 2), List.of(), null, null, null, null, null);
    provision();
    assertThat(subscriber.pull("shared", "tablet", NUMBERS))
        .isEqualTo(new Datum.Numbers(List.of(all.get(2)), List.of(), false));
    assertThat(subscriber.pull("shared", null, NUMBERS))
        .isEqualTo(new Datum.Numbers(List.of(all.get(0), all.get(2)), List.of(), false));
    assertThat(subscriber.pull("shared", null, NUMBERS, ShFeature.ADDITIONAL_MSISDN))
        .isEqualTo(new Datum.Numbers(List.of(all.get(0), all.get(2)), List.of(all.get(1)), true));
  }

  @Test
  void aRegistrationStaysWithItsSetThroughProvisioning() {
    subscriber.register("mobile", "phone", REGISTERED);
    subscriber.provision("shared home", "mobile renamed phone", "added renamed phone");
    assertThat(state("mobile") + state("added") + state("shared")).isEqualTo("110");
    subscriber.provision("shared home", "mobile home phone");
    assertThat(state("mobile") + state("shared")).isEqualTo("00");
  }

  @Test
  void aWatcherThatIsBehindIsNeverToldOfAPendingAuthentication() {
    subscriber.watch(A, "mobile", null, STATE);
    subscriber.register("mobile", "phone", REGISTERED);
    subscriber.register("mobile", "phone", AUTHENTICATION_PENDING);
    assertThat(subscriber.news()).containsExactly(Datum.Plain.of(DataReference.IMS_USER_STATE, 1));
    subscriber.register("mobile", "phone", REGISTERED);
    assertThat(subscriber.news()).isEmpty();
  }

  @Test
  void aServiceThatIsTurnedOffIsDeregisteredAndItsAuthorToldOnlyOfThat() {
    subscriber.register("service", "phone", REGISTERED_UNREG_SERVICES);
    subscriber.watch(A, "service", null, Topic.of(DataReference.S_CSCF_NAME));
    subscriber.watch(A, "service", null, Topic.of(DataReference.PSI_ACTIVATION));
    subscriber
        .ask(
            Author.peer(A),
            subscriber.edit(
                A,
                "service",
                null,
                DataReference.PSI_ACTIVATION,
                new Edits(false, Map.of(), null, null)))
        .orThrow();
    assertThat(subscriber.news()).containsExactly(Datum.Plain.of(DataReference.S_CSCF_NAME, null));
  }

  @Test
  void anStnSrIsUpdatedOnlyWhereOneIsProvisionedAndTheOperatorsChangeWins() {
    assertThat(subscriber.ask(Author.peer(A), stnSr("2")).isRefused(Reason.OPERATION_NOT_ALLOWED))
        .isTrue();
    provisionStnSr("1");
    ShRequest.Edit first = stnSr("2");
    Stream.of(first, stnSr("3"), first)
        .forEach(edit -> subscriber.ask(Author.peer(A), edit).orThrow());
    assertThat(provisionStnSr("1")).as("after a retransmission and a PUT").isEqualTo("3");
    assertThat(provisionStnSr("4")).isEqualTo("4");
  }

  @Test
  void reachabilityIsToldOnceAndOnlyForTheWatchedDevice() {
    subscriber.watch(A, "shared", "tablet", Topic.of(DataReference.UE_REACHABILITY_FOR_IP));
    List<List<Datum>> told =
        Stream.of("phone", "tablet", "tablet")
            .map(
                device -> {
                  subscriber.ask(
                      Author.API,
                      new NetworkRequest.Reached(
                          new PrivateIdentity(device), Set.of(Reachability.MME)));
                  return subscriber.news();
                })
            .toList();
    assertThat(told)
        .containsExactly(
            List.of(), List.of(new Datum.Reachable(Set.of(Reachability.MME))), List.of());
  }

  @Test
  void eachServerThatStillMayWatchIsToldOnceOfADeletion() {
    subscriber.watch(A, "mobile", null, STATE);
    subscriber.watch(A, "mobile", null, Topic.of(DataReference.S_CSCF_NAME));
    subscriber.watch(B, "mobile", null, STATE);
    subscriber.watch(B, "mobile", null, Topic.of(DataReference.S_CSCF_NAME));
    subscriber.change(
        new SettingsEvent.ServerStored(
            B, new ApplicationServer(null, Set.of(), Set.of(), Set.of(DataReference.S_CSCF_NAME))));
    subscriber.provision("shared home");
    assertThat(subscriber.state.watchers().all())
        .map(watcher -> watcher.key().server() + " " + watcher.topic().reference().number())
        .containsExactly("a 11", "b 12");
    assertThat(subscriber.news())
        .containsOnly(new Datum.Deleted(SubscriberUnderTest.uri("mobile")));
    assertThat(subscriber.state.watchers().all()).isEmpty();
  }

  private Outcome<ShReading> subscribe(String user, Topic topic) {
    return subscriber.ask(
        Author.peer(A), new ShRequest.Subscribe(subscriber.query(A, user, null, topic), List.of()));
  }

  private ShRequest.Edit stnSr(String number) {
    return subscriber.edit(
        A,
        "mobile",
        null,
        DataReference.STN_SR,
        new Edits(null, Map.of(), null, new Msisdn(number)));
  }

  private String provisionStnSr(String number) {
    subscriber.phone = new Mobile(List.of(), List.of(), new Msisdn(number), null, null, null, null);
    provision();
    return ((Datum.Plain) subscriber.pull("mobile", null, Topic.of(DataReference.STN_SR)))
        .values()
        .get(0);
  }

  private String state(String user) {
    return ((Datum.Plain) subscriber.pull(user, null, STATE)).values().get(0);
  }

  private String members(String user, IdentitySet set) {
    return ((Datum.Identities)
            subscriber.pull(user, null, Topic.of(DataReference.IMS_PUBLIC_IDENTITY).with(set)))
        .members().stream()
            .map(member -> member.uri().key().replaceAll("sip:|@x", ""))
            .collect(Collectors.joining(" "));
  }
}
