package io.shardhss.core.model.data;

import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.identity.PrivateIdentity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.identity.WildcardMatch;
import io.shardhss.core.model.network.CancellationType;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.network.LocationField;
import io.shardhss.core.model.network.Reachability;
import io.shardhss.core.model.network.TadsData;
import io.shardhss.core.model.profile.Charging;
import io.shardhss.core.model.profile.PacketService;
import io.shardhss.core.model.profile.Privileges;
import io.shardhss.core.model.profile.PublicUser;
import io.shardhss.core.model.profile.ReferenceLocation;
import io.shardhss.core.model.settings.AddressRange;
import io.shardhss.core.model.settings.Apn;
import io.shardhss.core.model.settings.ApnName;
import io.shardhss.core.model.settings.BitRates;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.settings.FilterCriterion;
import io.shardhss.core.model.settings.PdnGateway;
import io.shardhss.core.model.value.Immutable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value of one topic (TS 29.328 §7.6). Data that does not exist is an empty value. */
public sealed interface Datum {
  default boolean isEmpty() {
    return false;
  }

  /** Reference 0. */
  record Repository(RepositoryData item) implements Datum {
    @Override
    public boolean isEmpty() {
      return item.data() == null;
    }
  }

  /** A reference whose values are plain text, as table D.1 spells them. */
  record Plain(DataReference reference, List<String> values) implements Datum {
    public static Plain of(DataReference reference, @Nullable Object value) {
      Object coded = value instanceof Boolean flag ? Integer.valueOf(flag ? 1 : 0) : value;
      return new Plain(reference, coded == null ? List.of() : List.of(coded.toString()));
    }

    @Override
    public boolean isEmpty() {
      return values.isEmpty();
    }
  }

  /**
   * Reference 10.
   *
   * @param labelled whether the set goes in an element of its own (Annex C.1)
   */
  record Identities(
      IdentitySet set, boolean labelled, List<Listed> members, @Nullable WildcardMatch wildcarded)
      implements Datum {
    /** In the order of table D.1. */
    public enum Type {
      PUBLIC_USER_IDENTITY,
      DISTINCT_PSI,
      WILDCARDED_PSI,
      WILDCARDED_IMPU
    }

    /** One identity of a set. */
    public record Listed(Identity uri, Type type) {}

    @Override
    public boolean isEmpty() {
      return members.isEmpty();
    }
  }

  /** Reference 13. */
  record Criteria(List<FilterCriterion> criteria) implements Datum {
    @Override
    public boolean isEmpty() {
      return criteria.isEmpty();
    }
  }

  /**
   * Reference 14.
   *
   * @param age in minutes, where it is told
   * @param current whether the user was paged for it
   */
  record Located(
      Domain domain, Map<LocationField, String> places, @Nullable Integer age, boolean current)
      implements Datum {
    @Override
    public boolean isEmpty() {
      return places.isEmpty();
    }
  }

  /** Reference 15, by its number in table D.1. */
  record Presence(Domain domain, @Nullable Integer state) implements Datum {
    @Override
    public boolean isEmpty() {
      return state == null;
    }
  }

  /** Reference 16. */
  record Charges(@Nullable Charging charging) implements Datum {
    @Override
    public boolean isEmpty() {
      return charging == null;
    }
  }

  /**
   * Reference 17. Only a server with the feature Additional-MSISDN is given the {@code extended}
   * form.
   */
  record Numbers(List<Msisdn> basic, List<Msisdn> additional, boolean extended) implements Datum {
    @Override
    public boolean isEmpty() {
      return basic.isEmpty();
    }
  }

  /** Reference 19. */
  record Dsai(String tag, @Nullable Boolean active) implements Datum {
    @Override
    public boolean isEmpty() {
      return active == null;
    }
  }

  /** Reference 22. */
  record Binding(IpBinding addresses) implements Datum {
    @Override
    public boolean isEmpty() {
      return addresses.equals(IpBinding.NONE);
    }
  }

  /** Reference 24. */
  record Sms(SmsGateway gateway, @Nullable Msisdn serviceCentre) implements Datum {
    @Override
    public boolean isEmpty() {
      return gateway.number() == null && serviceCentre == null;
    }
  }

  /** Reference 25. */
  record Reachable(Set<Reachability> through) implements Datum {
    @Override
    public boolean isEmpty() {
      return through.isEmpty();
    }
  }

  /**
   * Reference 26.
   *
   * @param supported absent when that is unknown
   * @param latest the activity that has decided, if one has
   */
  record Termination(@Nullable Boolean supported, @Nullable TadsData latest) implements Datum {}

  /** Reference 29. */
  record Priorities(List<Privileges.Priority> priorities) implements Datum {
    @Override
    public boolean isEmpty() {
      return priorities.isEmpty();
    }
  }

  /** Reference 30. That there is no number is an answer too (§6.1.1.1, step 4b). */
  record Routing(@Nullable Msisdn csrn, boolean roamingRetry) implements Datum {}

  /** Reference 31. */
  record Line(@Nullable ReferenceLocation location) implements Datum {
    @Override
    public boolean isEmpty() {
      return location == null;
    }
  }

  /** The user profile of Cx, for one implicit set (TS 29.228 Annex E). */
  record UserProfile(
      PrivateIdentity owner, List<Part> parts, @Nullable Charging charging, Set<CxFeature> features)
      implements Datum {
    /** Aliases, and the criteria that apply to them. The S-CSCF knows those of the shared sets. */
    public record Part(
        List<PublicUser> identities, List<FilterCriterion> criteria, List<Integer> sharedSets) {}
  }

  /** A private identity's credentials have changed (TS 29.228 §6.5.2.4). They are still sealed. */
  record PasswordChanged(Secrets secrets) implements Datum {}

  /** What is sent of that. It is never stored. */
  record PasswordHash(String realm, String ha1) implements Datum {
    @Override
    public String toString() {
      return "PasswordHash[secret]";
    }
  }

  /**
   * The end of a registration (TS 29.228 §6.1.3).
   *
   * @param scscf present where that keeps the user if it reports an emergency registration
   */
  record Deregistered(
      List<PublicIdentity> identities, DeregistrationReason dismissal, @Nullable ServerName scscf)
      implements Datum {
    public Deregistered(List<PublicIdentity> identities, DeregistrationReason dismissal) {
      this(identities, dismissal, null);
    }
  }

  /**
   * The Subscription-Data of S6a (TS 29.272 §7.3.2). The first context is the default.
   *
   * @param gateways by APN; one that no context names belongs to the wildcard
   */
  record PacketData(
      @Nullable Msisdn msisdn,
      @Nullable Msisdn stnSr,
      BitRates ambr,
      Set<PacketService.Radio> forbidden,
      PacketService.@Nullable Barring barring,
      boolean packetOnly,
      @Nullable Integer periodicTauTimer,
      List<Context> contexts,
      Map<ApnName, PdnGateway> gateways)
      implements Datum {
    /** One APN-Configuration. */
    public record Context(int id, ApnName name, Apn apn, List<AddressRange> addresses) {}

    public List<Integer> ids() {
      return contexts.stream().map(Context::id).toList();
    }

    public PacketData with(List<Context> others, Map<ApnName, PdnGateway> theirGateways) {
      return new PacketData(
          msisdn,
          stnSr,
          ambr,
          forbidden,
          barring,
          packetOnly,
          periodicTauTimer,
          others,
          theirGateways);
    }

    /** What a node holds after a DSR. */
    public PacketData without(Withdrawn parts) {
      return new PacketData(
          parts.msisdn ? null : msisdn,
          parts.stnSr ? null : stnSr,
          ambr,
          forbidden,
          barring,
          packetOnly,
          parts.timer ? null : periodicTauTimer,
          contexts.stream().filter(context -> !parts.contexts.contains(context.id)).toList(),
          gateways);
    }
  }

  /** That data without its APNs, which the node keeps as they are (§5.2.2.1.3). */
  record Amended(PacketData data) implements Datum {}

  /** The parts of that data which a node is to delete (§5.2.2.2). */
  record Withdrawn(List<Integer> contexts, boolean msisdn, boolean stnSr, boolean timer)
      implements Datum {
    public static final Withdrawn NOTHING = new Withdrawn(List.of(), false, false, false);

    /**
     * Adds what {@code older} has, and takes out what {@code newer} has. The default APN is never
     * withdrawn, because an IDR replaces it.
     */
    public Withdrawn and(PacketData older, PacketData newer) {
      List<Integer> held =
          Stream.concat(contexts.stream(), older.ids().stream().skip(1)).distinct().toList();
      return new Withdrawn(
          Immutable.minus(held, newer.ids()),
          (msisdn || older.msisdn != null) && newer.msisdn == null,
          (stnSr || older.stnSr != null) && newer.stnSr == null,
          (timer || older.periodicTauTimer != null) && newer.periodicTauTimer == null);
    }
  }

  /** A node is to have the device find another P-CSCF (TS 23.380 §5.4). */
  record PcscfFailed() implements Datum {}

  /** A node has lost the user in one of its domains (§5.2.1.2). */
  record Cancelled(Domain domain, CancellationType reason) implements Datum {}

  /** A node is to report when it next hears from the user (TS 23.401 §5.3.11). */
  record Awaited() implements Datum {}

  /** The news that an identity no longer exists (Annex C.1). */
  record Deleted(Identity identity) implements Datum {}
}
