package io.shardhss.core.entity.subscriber.watching;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.entity.subscriber.ims.Ims;
import io.shardhss.core.entity.subscriber.ims.Registration;
import io.shardhss.core.entity.subscriber.packet.Device;
import io.shardhss.core.entity.subscriber.packet.PacketCore;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.network.Terminal;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.model.value.Immutable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the value of each Data-Reference comes from (TS 29.328 §7.6).
 *
 * @param settled whether AUTHENTICATION_PENDING is passed over, as it is for watchers
 * @param labelled whether an identity set goes in an element of its own
 * @param extended whether the server has the feature Additional-MSISDN
 */
public record ShView(
    ShUser shUser,
    Ims ims,
    PacketCore packetCore,
    Map<ProfileName, ServiceProfile> profiles,
    boolean settled,
    boolean labelled,
    boolean extended) {
  public Datum of(Topic topic) {
    DataReference reference = topic.reference();
    return switch (reference) {
      case IMS_PUBLIC_IDENTITY -> identities(requireNonNull(topic.set()));
      case INITIAL_FILTER_CRITERIA ->
          new Datum.Criteria(
              ims.unmasked(shUser.user().orElseThrow(), profiles).stream()
                  .filter(topic::concerns)
                  .map(FilterCriterion::withoutTags)
                  .toList());
      case CHARGING_INFORMATION -> new Datum.Charges(shUser.profile().charging());
      case MSISDN -> numbers();
      case DSAI -> dsai(topic);
      case IP_ADDRESS_SECURE_BINDING -> new Datum.Binding(binding());
      case SMS_REGISTRATION_INFO -> sms();
      case UE_REACHABILITY_FOR_IP -> new Datum.Reachable(Set.of());
      case EXTENDED_PRIORITY ->
          new Datum.Priorities(
              privileges().flatMap(own -> own.priorities().stream()).distinct().toList());
      case REFERENCE_LOCATION_INFORMATION ->
          new Datum.Line(
              shUser.owner().map(owner -> owner.mobile().referenceLocation()).orElse(null));
      case IMS_PRIVATE_USER_IDENTITY ->
          new Datum.Plain(
              reference,
              shUser.owners().stream().map(owner -> owner.id().name()).sorted().toList());
      default -> Datum.Plain.of(reference, plain(reference).orElse(null));
    };
  }

  private Optional<?> plain(DataReference reference) {
    Optional<PublicUser> user = shUser.user();
    return switch (reference) {
      case IMS_USER_STATE -> user.map(found -> state(found).number());
      case S_CSCF_NAME ->
          user.flatMap(found -> ims.registrationsOf(found).stream().findFirst())
              .map(Registration::scscf);
      case PSI_ACTIVATION ->
          user.filter(PublicUser::service)
              .map(found -> !found.sharedData() && !ims.activationOf(found.uri()).inactive());
      case SERVICE_LEVEL_TRACE_INFO ->
          user.isPresent()
              ? user.map(found -> found.privileges().traceInfo())
              : shUser.owners().stream()
                  .map(owner -> owner.mobile().traceInfo())
                  .filter(Objects::nonNull)
                  .findFirst();
      case SERVICE_PRIORITY_LEVEL ->
          privileges()
              .map(Privileges::level)
              .filter(Objects::nonNull)
              .min(Comparator.naturalOrder());
      case STN_SR ->
          device().map(Device::stnSr).or(() -> shUser.owner().map(owner -> owner.mobile().stnSr()));
      case UE_SRVCC_CAPABILITY -> device().map(device -> device.network().srvcc());
      case IMSI -> shUser.owner().map(PrivateUser::imsi);
      case IMEISV -> device().map(device -> device.network().imeisv());
      case UE_5G_SRVCC_CAPABILITY -> device().map(device -> device.network().srvcc5g());
      default -> throw new IllegalArgumentException(reference + " is not the subscriber's to tell");
    };
  }

  /**
   * §7.6.2. Barred identities and shared data are left out, and a wildcard that the user matches
   * stands as that user.
   */
  private Datum identities(IdentitySet set) {
    Predicate<PublicUser> member = members(set);
    List<PublicUser> members =
        shUser.profile().publicIdentities().stream()
            .filter(user -> !user.barred() && !user.sharedData() && member.test(user))
            .toList();
    return new Datum.Identities(
        set,
        labelled,
        members.stream()
            .map(
                user ->
                    new Datum.Identities.Listed(
                        shUser.isMatchOf(user.uri()) ? shUser.named() : user.uri(), type(user)))
            .sorted(Comparator.comparing(listed -> listed.uri().key()))
            .toList(),
        shUser.user().filter(members::contains).isPresent() ? shUser.wildcarded() : null);
  }

  private Predicate<PublicUser> members(IdentitySet set) {
    Optional<PublicUser> self = shUser.user();
    List<PrivateUser> owners = shUser.owners();
    Predicate<PublicUser> related =
        user -> owners.stream().anyMatch(owner -> user.belongsTo(owner.id()));
    return switch (set) {
      case ALL -> related;
      case REGISTERED ->
          related.and(
              user ->
                  !user.service()
                      && self.filter(PublicUser::service).isEmpty()
                      && state(user) == Registration.Status.REGISTERED);
      case IMPLICIT -> user -> user.setKey().equals(self.orElseThrow().setKey());
      case ALIAS -> user -> user.aliasKey().equals(self.orElseThrow().aliasKey());
    };
  }

  private static Datum.Identities.Type type(PublicUser user) {
    if (user.uri().isWildcard()) {
      return user.service()
          ? Datum.Identities.Type.WILDCARDED_PSI
          : Datum.Identities.Type.WILDCARDED_IMPU;
    }
    return user.service()
        ? Datum.Identities.Type.DISTINCT_PSI
        : Datum.Identities.Type.PUBLIC_USER_IDENTITY;
  }

  /** §7.6.3: the best state over the private identities. */
  private Registration.Status state(PublicUser user) {
    return ims.registrationsOf(user).stream()
        .map(one -> settled ? one.settled() : one.state())
        .max(Comparator.naturalOrder())
        .orElse(Registration.Status.NOT_REGISTERED);
  }

  /** The criteria of the user's service profile that have a part in a topic, by priority. */
  public List<FilterCriterion> criteria(Topic topic) {
    return shUser
        .user()
        .map(PublicUser::serviceProfile)
        .map(profiles::get)
        .orElse(ServiceProfile.EMPTY)
        .filterCriteria()
        .stream()
        .filter(topic::concerns)
        .sorted(Comparator.comparingInt(FilterCriterion::priority))
        .toList();
  }

  private Datum dsai(Topic topic) {
    String tag = requireNonNull(topic.tag());
    return new Datum.Dsai(
        tag, criteria(topic).isEmpty() ? null : Boolean.valueOf(!inactiveTags().contains(tag)));
  }

  private Set<String> inactiveTags() {
    return ims.activationOf(shUser.user().orElseThrow().uri()).inactiveTags();
  }

  /** An MSISDN or an external identifier has those of all public identities of its devices. */
  private Stream<Privileges> privileges() {
    return shUser
        .user()
        .map(Stream::of)
        .orElseGet(
            () ->
                shUser.profile().publicIdentities().stream()
                    .filter(members(IdentitySet.ALL).and(user -> !user.service())))
        .map(PublicUser::privileges);
  }

  /** §7.6.9: one number for each private identity, so only a shared identity can have several. */
  private Datum numbers() {
    List<Msisdn> basic =
        shUser.chosen().stream()
            .flatMap(owner -> shUser.profile().numbersOf(owner).stream().limit(1))
            .distinct()
            .toList();
    List<Msisdn> additional =
        shUser.chosen().stream()
            .flatMap(owner -> shUser.profile().numbersOf(owner).stream().skip(1))
            .distinct()
            .toList();
    return new Datum.Numbers(
        basic, extended ? Immutable.minus(additional, basic) : List.of(), extended);
  }

  private IpBinding binding() {
    return device().map(device -> device.network().ipBinding()).orElse(IpBinding.NONE);
  }

  /** §7.6.16: a gateway that has registered, else the preconfigured one. */
  private Datum sms() {
    Mobile mobile = shUser.owner().map(PrivateUser::mobile).orElse(Mobile.PLAIN);
    return new Datum.Sms(
        device()
            .map(Device::smsGateway)
            .filter(gateway -> gateway.number() != null)
            .orElseGet(() -> new SmsGateway(mobile.ipSmGw(), null)),
        mobile.serviceCentre());
  }

  private Optional<Device> device() {
    return shUser.owner().map(owner -> packetCore.device(owner.id()));
  }

  public @Nullable Terminal terminal() {
    return shUser.owner().map(this::terminal).orElse(null);
  }

  private Terminal terminal(PrivateUser owner) {
    Device device = packetCore.device(owner.id());
    return new Terminal(
        owner.id(),
        owner.imsi(),
        shUser.profile().numbersOf(owner).stream().findFirst().orElse(null),
        device.network(),
        device.nodes(),
        device.registeredAaa().orElse(null));
  }
}
