package io.shardhss.core.procedure.provisioning.bulk;

import static io.shardhss.core.procedure.provisioning.bulk.Column.AMF;
import static io.shardhss.core.procedure.provisioning.bulk.Column.ID;
import static io.shardhss.core.procedure.provisioning.bulk.Column.IMSI;
import static io.shardhss.core.procedure.provisioning.bulk.Column.K;
import static io.shardhss.core.procedure.provisioning.bulk.Column.MSISDN;
import static io.shardhss.core.procedure.provisioning.bulk.Column.OP;
import static io.shardhss.core.procedure.provisioning.bulk.Column.OPC;
import static io.shardhss.core.procedure.provisioning.bulk.Column.PASSWORD;
import static io.shardhss.core.procedure.provisioning.bulk.Column.PRIVATE_IDENTITY;
import static io.shardhss.core.procedure.provisioning.bulk.Column.PUBLIC_IDENTITIES;
import static io.shardhss.core.procedure.provisioning.bulk.Column.SERVICE_PROFILE;

import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Iccid;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Imsi;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.SubscriberId;
import io.shardhss.core.model.profile.Mobile;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.PrivateUser;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.Profile;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.provisioning.Draft;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber as a row of a table: one private identity, at most one number, and public identities
 * that are aliases.
 *
 * @param cells a column that is missing keeps what is stored, and one that is empty clears it
 */
public record BulkRow(Map<Column, String> cells) {
  private static final String GROUP = "main";

  public BulkRow {
    cells = Map.copyOf(cells);
  }

  /** As much of a subscriber as the columns hold; see {@link #loss}. */
  public static BulkRow of(SubscriberId id, Profile profile) {
    Map<Column, String> cells = cellsOf(profile);
    cells.put(ID, id.name());
    return new BulkRow(cells);
  }

  /** What would be lost or rearranged, were a subscriber made anew from its row. */
  public static Optional<String> loss(Profile profile) {
    return difference(profile, Optional.empty());
  }

  public SubscriberId id() {
    return Stream.of(ID, IMSI, PRIVATE_IDENTITY)
        .flatMap(column -> find(column).stream())
        .findFirst()
        .map(SubscriberId::new)
        .orElseThrow(
            () -> new InvalidValueException("a row needs an id, an imsi or a private_identity"));
  }

  /** Empty where the row has no such cell. */
  public String cell(Column column) {
    return cells.getOrDefault(column, "");
  }

  /** The subscriber with this row's changes. Whatever has no column stays as it is stored. */
  public Draft draftOver(Optional<Profile> stored, HostName realm) {
    Map<Column, String> merged = new EnumMap<>(Column.class);
    stored.ifPresent(profile -> merged.putAll(kept(profile, realm)));
    String storedImsi = merged.getOrDefault(IMSI, "");
    if (find(IMSI).isPresent() && !storedImsi.isEmpty() && !cell(IMSI).equals(storedImsi)) {
      // An old file of the vendor has no id, and must not undo a change of SIM.
      Checks.require(
          find(ID).isPresent(),
          "subscriber " + id() + " has got another SIM since; to change that, give the row an id");
      merged.remove(Column.ICCID);
    }

    merged.putAll(cells);
    BulkRow given = new BulkRow(merged);
    given.derived(realm).forEach((column, it) -> merged.put(column, given.find(column).orElse(it)));
    Profile profile = new BulkRow(merged).profile(stored);
    PrivateIdentity owner = profile.privateIdentities().get(0).id();
    return new Draft(
        profile,
        Map.of(
            owner,
            new Credentials(
                value(K), value(OPC), value(OP), value(PASSWORD), AlgorithmCells.of(this))),
        Map.of(owner, stored.orElse(profile).privateIdentities().get(0).id()),
        Map.of(),
        Set.of(Draft.Lasting.SUSPENSION));
  }

  /** The column that gives an identity, or from which it is derived. */
  public Column sourceOf(Identity identity) {
    if (identity instanceof PublicIdentity uri) {
      return find(PUBLIC_IDENTITIES).isPresent()
          ? PUBLIC_IDENTITIES
          : isTemporary(uri) ? IMSI : MSISDN;
    }
    if (identity instanceof PrivateIdentity && find(PRIVATE_IDENTITY).isPresent()) {
      return PRIVATE_IDENTITY;
    }
    if (identity instanceof Iccid) {
      return Column.ICCID;
    }
    return identity instanceof Msisdn ? MSISDN : IMSI;
  }

  @Override
  public String toString() {
    return "Row" + cells.keySet();
  }

  /** The cells of a stored subscriber. Identities that were derived are left to be derived anew. */
  private static Map<Column, String> kept(Profile stored, HostName realm) {
    difference(stored, Optional.of(stored))
        .ifPresent(
            part -> {
              throw new InvalidValueException(
                  "the stored subscriber has "
                      + part
                      + ", which a row cannot express; change it with JSON Lines");
            });
    Map<Column, String> cells = cellsOf(stored);
    new BulkRow(cells).derived(realm).forEach(cells::remove);
    return cells;
  }

  private static Map<Column, String> cellsOf(Profile profile) {
    Map<Column, String> cells = new EnumMap<>(Column.class);
    Column.shown().forEach(column -> cells.put(column, column.cellOf(profile)));
    return cells;
  }

  /** The algorithm does not count, since it goes with the keys. */
  private static Optional<String> difference(Profile whole, Optional<Profile> stored) {
    Profile profile = whole.withAlgorithms(user -> null);
    if (profile.privateIdentities().size() > 1) {
      return Optional.of("several private identities");
    }
    if (profile.msisdns().size() > 1) {
      return Optional.of("several MSISDNs");
    }
    Profile again = new BulkRow(cellsOf(profile)).profile(stored);
    if (!again.publicIdentities().equals(profile.publicIdentities())) {
      return Optional.of("public identities with an arrangement or settings of their own");
    }
    if (!again.privateIdentities().equals(profile.privateIdentities())) {
      return Optional.of("settings on its private identity");
    }

    return again.withReplacedSims(profile.replacedSims()).equals(profile)
        ? Optional.empty()
        : Optional.of(profile.charging() == null ? "settings under ims" : "charging addresses");
  }

  /** The identities that follow from the IMSI and the number. */
  private Map<Column, String> derived(HostName realm) {
    List<String> uris = new ArrayList<>();
    find(MSISDN)
        .map(Msisdn::new)
        .ifPresent(number -> uris.add("sip:" + number + "@" + realm + " " + number.uri()));
    find(IMSI).ifPresent(imsi -> uris.add("sip:" + imsi + "@" + realm));
    return Map.of(
        PRIVATE_IDENTITY,
        find(IMSI).map(imsi -> imsi + "@" + realm).orElse(""),
        PUBLIC_IDENTITIES,
        String.join(" ", uris));
  }

  private Profile profile(Optional<Profile> stored) {
    Checks.require(
        find(PRIVATE_IDENTITY).isPresent(), "a subscriber needs an imsi or a private_identity");
    Checks.require(
        find(PUBLIC_IDENTITIES).isPresent(),
        "a subscriber needs an imsi, an msisdn or public_identities");
    PrivateUser user =
        new PrivateUser(
            new PrivateIdentity(cell(PRIVATE_IDENTITY)),
            find(IMSI).map(Imsi::new).orElse(null),
            value(AMF),
            stored.map(profile -> profile.privateIdentities().get(0).mobile()).orElse(Mobile.PLAIN),
            PacketCells.of(
                this,
                stored
                    .map(profile -> profile.privateIdentities().get(0).packet())
                    .orElse(PacketService.NONE)),
            find(Column.ICCID).map(Iccid::new).orElse(null),
            null,
            stored.map(profile -> profile.privateIdentities().get(0).gba()).orElse(null));
    List<PublicIdentity> uris =
        Stream.of(cell(PUBLIC_IDENTITIES).split(" +")).map(PublicIdentity::new).toList();
    boolean hasOthers = !uris.stream().allMatch(this::isTemporary);
    return new Profile(
        List.of(user),
        find(MSISDN).map(Msisdn::new).stream().toList(),
        uris.stream()
            .map(
                uri ->
                    publicUser(
                        uri,
                        isTemporary(uri)
                            ? hasOthers
                            : stored
                                .flatMap(old -> old.find(uri))
                                .filter(PublicUser::barred)
                                .isPresent(),
                        stored))
            .toList(),
        stored.map(Profile::charging).orElse(null),
        stored.map(Profile::ims).orElse(null),
        isSet(Column.SUSPENDED),
        stored.map(Profile::replacedSims).orElse(List.of()));
  }

  boolean isSet(Column flag) {
    Checks.require(cell(flag).matches("true|false|"), flag.header() + " is true or false");
    return cell(flag).equals("true");
  }

  /** The set and the group keep their stored names, so that the data stays with them. */
  private PublicUser publicUser(PublicIdentity uri, boolean barred, Optional<Profile> stored) {
    boolean alone = !cell(PUBLIC_IDENTITIES).contains(" ");
    Optional<PublicUser> model =
        stored
            .map(Profile::publicIdentities)
            .filter(users -> !alone || users.size() == 1)
            .flatMap(users -> users.stream().filter(user -> !user.barred()).findFirst());
    String usual = alone ? null : GROUP;
    Optional<PublicUser> before = stored.flatMap(profile -> profile.find(uri));
    return new PublicUser(
        uri,
        false,
        false,
        barred,
        model.map(PublicUser::implicitSet).orElse(usual),
        barred ? null : model.map(PublicUser::aliasGroup).orElse(usual),
        find(SERVICE_PROFILE).map(ProfileName::new).orElse(null),
        List.of(),
        before.map(PublicUser::privileges).orElse(Privileges.NONE));
  }

  /** The identity that is made of the IMSI serves only to register (TS 23.003 §13.4B). */
  private boolean isTemporary(PublicIdentity uri) {
    return uri.uri().startsWith("sip:" + cell(IMSI) + "@");
  }

  private Optional<String> find(Column column) {
    return Optional.of(cell(column)).filter(text -> !text.isEmpty());
  }

  private @Nullable String value(Column column) {
    return find(column).orElse(null);
  }
}
