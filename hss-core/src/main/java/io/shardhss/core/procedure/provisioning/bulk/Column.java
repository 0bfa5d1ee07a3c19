package io.shardhss.core.procedure.provisioning.bulk;

import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.BitRates;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a bulk file: what each holds, where a profile has that, and its other names. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Column {
  ID(Kind.NAME, null, "subscriber_id"),
  IMSI(Kind.IMSI, profile -> user(profile).map(PrivateUser::imsi)),
  MSISDN(Kind.MSISDN, profile -> profile.msisdns().stream().limit(1)),
  PRIVATE_IDENTITY(Kind.PRIVATE_IDENTITY, profile -> user(profile).map(PrivateUser::id), "impi"),
  PUBLIC_IDENTITIES(
      Kind.URIS,
      profile -> profile.publicIdentities().stream().map(PublicUser::uri),
      "public_identity",
      "impu"),
  K(Kind.KEY, null, "ki", "key", "auth_key"),
  OPC(Kind.KEY, null, "auth_opc", "topc"),
  OP(Kind.KEY, null, "auth_op", "top"),
  AMF(Kind.AMF, profile -> user(profile).map(PrivateUser::amf)),
  PASSWORD(Kind.PASSWORD, null),
  SERVICE_PROFILE(Kind.NAME, profile -> profile.serviceProfiles().stream().limit(1)),
  APNS(
      Kind.APNS,
      profile -> packet(profile).flatMap(packet -> packet.apns().stream()),
      "apn",
      "active_apns"),
  AMBR_UPLINK(Kind.BIT_RATE, profile -> ambr(profile).map(BitRates::uplink), "ambr_ul"),
  AMBR_DOWNLINK(Kind.BIT_RATE, profile -> ambr(profile).map(BitRates::downlink), "ambr_dl"),
  STATIC_ADDRESSES(
      Kind.ADDRESSES, profile -> packet(profile).flatMap(PacketCells::addresses), "static_address"),
  BARRING(
      Kind.BARRING,
      profile ->
          packet(profile)
              .map(PacketService::barring)
              .filter(Objects::nonNull)
              .map(PacketCells::name)),
  ICCID(Kind.ICCID, profile -> user(profile).map(PrivateUser::iccid)),
  SUSPENDED(Kind.FLAG, profile -> Stream.of(profile.suspended()).filter(flag -> flag)),
  ALGORITHM(
      Kind.ALGORITHM, profile -> algorithm(profile).map(one -> one.kind().label()), "auth_algo"),
  RES_LENGTH(
      Kind.RES_LENGTH,
      profile -> algorithm(profile).flatMap(one -> one.unusualResLength().stream())),
  KECCAK_ITERATIONS(
      Kind.ITERATIONS,
      profile -> algorithm(profile).flatMap(one -> one.unusualIterations().stream())),
  NON3GPP_ACCESS(
      Kind.FLAG, profile -> packet(profile).map(PacketService::non3gppAccess).filter(flag -> flag));

  private final Kind kind;
  private final @Nullable Function<Profile, Stream<?>> values;
  private final List<String> spellings;

  /** What a cell holds. */
  public enum Kind {
    NAME,
    IMSI,
    MSISDN,
    PRIVATE_IDENTITY,
    URIS,
    KEY,
    AMF,
    PASSWORD,
    APNS,
    BIT_RATE,
    ADDRESSES,
    BARRING,
    ICCID,
    FLAG,
    ALGORITHM,
    RES_LENGTH,
    ITERATIONS
  }

  Column(Kind kind, @Nullable Function<Profile, Stream<?>> values, String... otherNames) {
    this.kind = kind;
    this.values = values;
    spellings = Stream.concat(Stream.of(name()), Stream.of(otherNames)).map(Column::bare).toList();
  }

  /** Letter case, spaces and punctuation do not count. */
  public static Optional<Column> named(String header) {
    String name = bare(header);
    return Stream.of(values()).filter(column -> column.spellings.contains(name)).findFirst();
  }

  /** Those that an export has. */
  public static List<Column> shown() {
    return Stream.of(values()).filter(column -> column == ID || column.values != null).toList();
  }

  public Kind kind() {
    return kind;
  }

  public String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Empty where a profile does not show the value. */
  String cellOf(Profile profile) {
    return values == null
        ? ""
        : values
            .apply(profile)
            .filter(Objects::nonNull)
            .map(Object::toString)
            .collect(Collectors.joining(" "));
  }

  private static Stream<PrivateUser> user(Profile profile) {
    return profile.privateIdentities().stream().limit(1);
  }

  private static Stream<AkaAlgorithm> algorithm(Profile profile) {
    return user(profile).map(PrivateUser::algorithm).filter(Objects::nonNull);
  }

  private static Stream<PacketService> packet(Profile profile) {
    return user(profile).map(PrivateUser::packet);
  }

  private static Stream<BitRates> ambr(Profile profile) {
    return packet(profile).map(PacketService::ambr).filter(Objects::nonNull);
  }

  /** A header in lower case, with only its letters and digits. */
  public static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
