package io.shardhss.diameter.xml;

import static io.shardhss.diameter.xml.XmlWriter.element;
import static io.shardhss.diameter.xml.XmlWriter.leaf;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.PublicUser;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The User-Data of Cx (TS 29.228 Annex E). */
public final class UserProfileXml {
  private UserProfileXml() {}

  public static byte[] of(Datum.UserProfile profile) {
    return ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
            + element(
                "IMSSubscription",
                leaf("PrivateID", profile.owner())
                    + all(
                        profile.parts(),
                        part -> of(part, profile.features().contains(CxFeature.ALIAS_INDICATION)))))
        .getBytes(UTF_8);
  }

  private static String of(Datum.UserProfile.Part part, boolean namesAliases) {
    return element(
        "ServiceProfile",
        all(part.identities(), user -> of(user, namesAliases))
            + all(part.criteria(), CriteriaXml::of)
            + new XmlWriter()
                .add(1, XmlWriter.leaves("SharedIFCSetID", part.sharedSets()))
                .close());
  }

  private static String of(PublicUser user, boolean namesAliases) {
    PublicIdentity wildcard = user.uri().isWildcard() ? user.uri() : null;
    Privileges privileges = user.privileges();
    return element(
        "PublicIdentity",
        new XmlWriter()
            .add(0, leaf("BarringIndication", user.barred()) + leaf("Identity", user.uri()))
            .add(
                1,
                leaf("IdentityType", type(user))
                    + leaf("WildcardedPSI", user.service() ? wildcard : null))
            .add(2, leaf("AliasIdentityGroupID", namesAliases ? user.aliasGroup() : null))
            .add(
                3,
                leaf("WildcardedIMPU", user.service() ? null : wildcard)
                    + leaf("ServiceLevelTraceInfo", privileges.traceInfo())
                    + leaf("ServicePriorityLevel", privileges.level()))
            .add(
                4,
                all(
                    privileges.priorities(),
                    one ->
                        element(
                            "ExtendedPriority",
                            leaf("PriorityNamespace", one.namespace())
                                + leaf("PriorityLevel", one.level()))))
            .close());
  }

  /** Table E.1. */
  private static int type(PublicUser user) {
    if (user.service()) {
      return user.uri().isWildcard() ? 2 : 1;
    }
    return user.uri().isWildcard() ? 4 : 0;
  }

  private static <T> String all(List<T> items, Function<T, String> markup) {
    return items.stream().map(markup).collect(Collectors.joining());
  }
}
