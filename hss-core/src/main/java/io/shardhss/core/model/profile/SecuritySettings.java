package io.shardhss.core.model.profile;

import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.Checks;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The GBA user security settings of a private identity (TS 29.109 Annex A).
 *
 * @param gbaU whether the card has GBA_U, and so keeps the keys itself
 * @param lifetime that of the keys, in seconds; absent where the BSF decides
 * @param services none stands for the usual ones
 */
public record SecuritySettings(boolean gbaU, @Nullable Integer lifetime, List<Service> services) {
  public static final SecuritySettings USUAL = new SecuritySettings(false, null, List.of());

  private static final int MAX_SERVICES = 16;
  private static final int MAX_FLAGS = 64;
  private static final int MAX_NAME = 256;

  /** An unspecific service, and the authentication proxy that stands before Ut (Annex B). */
  private static final List<Integer> USUAL_TYPES = List.of(0, 2);

  /** Which of a GBA_U card's keys a service is to use. */
  public enum KeyChoice {
    ME,
    UICC,
    ME_UICC
  }

  /**
   * The settings for one service.
   *
   * @param id the GSID, by which an application server asks for them
   * @param type a code of Annex B
   * @param identities none stands for the user's public identities
   * @param flags the authorisations of Annex C
   */
  public record Service(
      String id,
      int type,
      @Nullable String nafGroup,
      List<String> identities,
      List<Integer> flags,
      @Nullable KeyChoice keyChoice) {
    public Service {
      Checks.line("id", id, MAX_NAME);
      Checks.require(
          type >= 0 && flags.stream().allMatch(flag -> flag >= 0),
          "type and flags must not be negative");
      if (nafGroup != null) {
        Checks.line("nafGroup", nafGroup, MAX_NAME);
      }
      identities.forEach(
          name -> Checks.line("each of identities", name, PublicIdentity.MAX_LENGTH));
      flags = Checks.atMost(MAX_FLAGS, "flags", flags);
      identities = List.copyOf(identities);
    }
  }

  public SecuritySettings {
    Checks.require(lifetime == null || lifetime > 0, "lifetime must be 1 second or more");
    services = Checks.atMost(MAX_SERVICES, "services", services);
    Checks.distinct(
        "services",
        services.stream()
            .map(
                service ->
                    service.id + (service.nafGroup == null ? "" : " of " + service.nafGroup)));
  }

  /**
   * With all that is left out spelled out for a user. A service for which it has no identity is
   * dropped.
   */
  public SecuritySettings completedWith(List<String> own) {
    Stream<Service> all =
        services.isEmpty()
            ? USUAL_TYPES.stream()
                .map(type -> new Service(type.toString(), type, null, List.of(), List.of(), null))
            : services.stream();
    return new SecuritySettings(
        gbaU,
        lifetime,
        all.map(
                one ->
                    new Service(
                        one.id,
                        one.type,
                        one.nafGroup,
                        one.identities.isEmpty() ? own : one.identities,
                        one.flags,
                        one.keyChoice))
            .filter(one -> !one.identities.isEmpty())
            .toList());
  }
}
