package io.shardhss.diameter.cx;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.entity.watcher.Notification;
import io.shardhss.core.model.authentication.SipAuthData;
import io.shardhss.core.model.data.CxFeature;
import io.shardhss.core.model.data.Datum;
import io.shardhss.core.model.data.DeregistrationReason;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.Entitlement;
import io.shardhss.core.procedure.cx.IcscfAnswer;
import io.shardhss.core.procedure.cx.ServerAssignmentAnswer;
import io.shardhss.diameter.wire.Attribute;
import io.shardhss.diameter.wire.Avps;
import io.shardhss.diameter.wire.FeatureLists;
import io.shardhss.diameter.wire.Framer;
import io.shardhss.diameter.wire.RejectedException;
import io.shardhss.diameter.wire.Result;
import io.shardhss.diameter.xml.UserProfileXml;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the values of Cx (TS 29.229 §6.3). */
public final class CxAvps {

  /** Leaves room for the other AVPs in a message that a peer like ourselves would take. */
  private static final int MAX_DOCUMENT = Framer.MAX_MESSAGE - (96 << 10);

  static final FeatureLists FEATURES = new FeatureLists((1L << CxFeature.values().length) - 1);

  private CxAvps() {}

  /** Whether an RTA lists an emergency registration of an identity that was to be deregistered. */
  public static boolean keepsEmergency(Avps answer, Notification notification) {
    return notification.news() instanceof Datum.Deregistered news
        && answer.all(Attribute.IDENTITY_WITH_EMERGENCY_REGISTRATION).stream()
            .map(pair -> pair.group().one(Attribute.PUBLIC_IDENTITY).as(PublicIdentity::new))
            .anyMatch(news.identities()::contains);
  }

  /** Fills a PPR or an RTR. */
  public static void add(Avps request, Notification notification, CxDefaults defaults) {
    add(request, Attribute.USER_NAME, notification.subscription().user());
    if (notification.news() instanceof Datum.Deregistered news) {
      news.identities().forEach(uri -> add(request, Attribute.PUBLIC_IDENTITY, uri));
      add(request, news.dismissal());
    } else if (notification.news() instanceof Datum.PasswordHash hash) {
      AuthDataItems.addOne(request, "SIP Digest", new SipAuthData.Hashed(hash.realm(), hash.ha1()));
    } else {
      Datum.UserProfile profile = (Datum.UserProfile) notification.news();
      relyOn(request, profile.features());
      add(request, profile, defaults);
    }
  }

  public static void add(Avps request, DeregistrationReason reason) {
    Avps group = new Avps().add(Attribute.REASON_CODE, reason.cause());
    add(group, Attribute.REASON_INFO, reason.text());
    request.add(Attribute.DEREGISTRATION_REASON, group);
  }

  /** A PPR names the features with which its profile is built (§7.2.1). */
  @SuppressWarnings("EnumOrdinal") // The features are declared in the order of their bits.
  private static void relyOn(Avps request, Set<CxFeature> shared) {
    long used =
        Stream.of(CxFeature.SHARED_IFC_SETS, CxFeature.ALIAS_INDICATION)
            .filter(shared::contains)
            .mapToLong(feature -> 1L << feature.ordinal())
            .sum();
    if (used != 0) {
      new FeatureLists(used).offer(request, true);
    }
  }

  private static void add(Avps message, Datum.UserProfile profile, CxDefaults defaults) {
    byte[] document = UserProfileXml.of(profile);
    if (document.length > MAX_DOCUMENT) {
      throw new RejectedException(
          Result.UNABLE_TO_COMPLY, "the user profile is larger than " + MAX_DOCUMENT + " bytes");
    }
    message.add(Attribute.CX_USER_DATA, document);
    Charging charging = profile.charging() == null ? defaults.charging() : profile.charging();
    if (charging != null) {
      Avps names = new Avps();
      add(names, Attribute.PRIMARY_EVENT_CHARGING_FUNCTION_NAME, charging.primaryOnline());
      add(names, Attribute.SECONDARY_EVENT_CHARGING_FUNCTION_NAME, charging.secondaryOnline());
      add(names, Attribute.PRIMARY_CHARGING_COLLECTION_FUNCTION_NAME, charging.primaryOffline());
      add(
          names,
          Attribute.SECONDARY_CHARGING_COLLECTION_FUNCTION_NAME,
          charging.secondaryOffline());
      message.add(Attribute.CHARGING_INFORMATION, names);
    }
  }

  static void add(Avps message, IcscfAnswer icscfAnswer, CxDefaults defaults) {
    add(message, Attribute.SERVER_NAME, icscfAnswer.server());
    Entitlement wanted = requireNonNullElse(icscfAnswer.capabilities(), defaults.scscf());
    if (icscfAnswer.server() == null && wanted.hasCapabilities()) {
      Avps capabilities = new Avps();
      wanted
          .mandatoryCapabilities()
          .forEach(number -> capabilities.add(Attribute.MANDATORY_CAPABILITY, number));
      wanted
          .optionalCapabilities()
          .forEach(number -> capabilities.add(Attribute.OPTIONAL_CAPABILITY, number));
      wanted.preferredScscfs().forEach(name -> add(capabilities, Attribute.SERVER_NAME, name));
      message.add(Attribute.SERVER_CAPABILITIES, capabilities);
    }
    add(message, Attribute.WILDCARDED_PUBLIC_IDENTITY, icscfAnswer.wildcard());
    if (icscfAnswer.finding() == IcscfAnswer.Finding.DIRECT_ROUTE) {
      message.add(Attribute.LIA_FLAGS, 1);
    }
  }

  static void add(Avps message, ServerAssignmentAnswer assignment, CxDefaults defaults) {
    add(message.remove(Attribute.USER_NAME), Attribute.USER_NAME, assignment.owner());
    if (assignment.profile() != null) {
      add(message, assignment.profile(), defaults);
    }
    addOwners(message, Attribute.ASSOCIATED_IDENTITIES, assignment.associated());
    assignment
        .restoration()
        .forEach(
            info ->
                message.add(Attribute.SCSCF_RESTORATION_INFO, Base64.getDecoder().decode(info)));
    addOwners(message, Attribute.ASSOCIATED_REGISTERED_IDENTITIES, assignment.registered());
    add(message, Attribute.SERVER_NAME, assignment.server());
    add(message, Attribute.WILDCARDED_PUBLIC_IDENTITY, assignment.wildcard());
    if (assignment.finding() == ServerAssignmentAnswer.Finding.ASSIGNED_ELSEWHERE) {
      message.add(Attribute.ERROR_MESSAGE, "the user is not assigned to this S-CSCF");
    }
  }

  private static void addOwners(Avps message, Attribute group, List<PrivateIdentity> owners) {
    if (!owners.isEmpty()) {
      Avps names = new Avps();
      owners.forEach(owner -> add(names, Attribute.USER_NAME, owner));
      message.add(group, names);
    }
  }

  /** Adds a value's text, unless there is no value. */
  static void add(Avps message, Attribute attribute, @Nullable Object value) {
    if (value != null) {
      message.add(attribute, value.toString());
    }
  }
}
