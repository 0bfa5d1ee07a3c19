package io.shardhss.core.procedure.cx;

import static io.shardhss.core.fixture.SimUnderTest.IMSI;
import static io.shardhss.core.fixture.SimUnderTest.PHONE;
import static io.shardhss.core.fixture.SimUnderTest.SIP;
import static io.shardhss.core.procedure.cx.CscfRequests.sar;
import static org.assertj.core.api.Assertions.assertThat;

import io.shardhss.core.entity.subscriber.Listings;
import io.shardhss.core.entity.subscriber.Subscriber;
import io.shardhss.core.fixture.SimUnderTest;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Plmn;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.ServingNode;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.procedure.s6a.AuthenticationInformation;
import io.shardhss.core.procedure.s6a.TerminalInformation;
import io.shardhss.core.procedure.s6a.UpdateLocation;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A suspension or a swap reaches both cores, and the lists follow the nodes. */
class SuspensionTest {
  private final SimUnderTest sim = new SimUnderTest();
  private final UpdateLocation attach =
      new UpdateLocation(
          new ServingNode(SimUnderTest.address("mme1"), IMSI, new Plmn("00101"), Set.of()),
          Domain.EPS,
          1004,
          false,
          false,
          new TerminalInformation(null, null, null),
          null,
          null,
          0);
  private final ServerAssignment register =
      sar("cscf1", ServerAssignmentType.REGISTRATION, PHONE, SIP);

  @BeforeEach
  void serve() {
    sim.ask(attach).orThrow();
    sim.ask(register).orThrow();
  }

  @Test
  void aSuspensionEndsBothRegistrationsAndIsCheckedEverywhere() {
    sim.subscriber.provision(sim.subscriber.state.profile().withSuspended(true));

    assertThat(sim.subscriber.news())
        .<Class<?>>map(Object::getClass)
        .containsExactlyInAnyOrder(Datum.Deregistered.class, Datum.Cancelled.class);
    assertThat(
            Stream.of(
                    CscfRequests.uar(SIP, "ims.test", false),
                    new MultimediaAuth.Prepare(SIP, PHONE),
                    register,
                    sar("cscf1", ServerAssignmentType.UNREGISTERED_USER, null, SIP),
                    new AuthenticationInformation.Prepare(IMSI))
                .map(sim::refusal))
        .containsOnly(Reason.AUTHORIZATION_REJECTED);
    assertThat(sim.refusal(attach)).isEqualTo(Reason.ODB_ALL_APN);
    assertThat(sim.refusal(new IcscfQuery.Locate(SIP, true, false, 0)))
        .isEqualTo(Reason.IDENTITY_NOT_REGISTERED);
  }

  @Test
  void aSuspensionInTheImsAloneStopsMarAndSarButNotData() {
    sim.entitlement = new Entitlement(List.of(), List.of(), List.of(), null, true);
    sim.provision();

    assertThat(Stream.of(CscfRequests.mar("cscf1", PHONE, SIP), register).map(sim::refusal))
        .containsOnly(Reason.AUTHORIZATION_REJECTED);
    assertThat(sim.ask(attach)).isInstanceOf(Outcome.Ok.class);
  }

  @Test
  void aReplacedSimIsDeregisteredEvenIfItsPrivateIdentityStays() {
    Profile profile = sim.subscriber.state.profile();
    PrivateUser fresh =
        new PrivateUser(PHONE, new Imsi("001010000000002"), "8000", Mobile.PLAIN, sim.packet);

    sim.subscriber.provision(
        profile
            .withIdentities(List.of(fresh), profile.msisdns(), profile.publicIdentities())
            .withReplacedSims(List.of(IMSI)));

    assertThat(sim.subscriber.news())
        .<Class<?>>map(Object::getClass)
        .containsExactlyInAnyOrder(Datum.Deregistered.class, Datum.Cancelled.class);
  }

  @Test
  void onlyANewNodeNeedsARowInAList() {
    sim.ask(new Listings.Replace(new Listings(sim.ask(new Listings.Read()).orThrow().serving())));
    assertThat(
            Stream.of("cscf1", "cscf2")
                .map(
                    cscf -> {
                      sim.ask(sar("cscf1", ServerAssignmentType.USER_DEREGISTRATION, PHONE, SIP))
                          .orThrow();
                      Subscriber before = sim.subscriber.state;
                      sim.ask(sar(cscf, ServerAssignmentType.REGISTRATION, PHONE, SIP)).orThrow();
                      return sim.subscriber.state.needsFollowUpSince(before);
                    }))
        .containsExactly(false, true);
  }
}
