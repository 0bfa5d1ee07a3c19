package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.value.Checks;
import io.shardhss.shclient.DataQuery;
import io.shardhss.shclient.RequestedData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data that a pull or a watch is about. */
final class ShSubject {
  static final String USER =
      "A SIP or tel URI, the digits of an MSISDN, or an external identifier.";

  @Parameters(index = "0", paramLabel = "USER", description = USER)
  private String user = "";

  @Parameters(
      index = "1..*",
      arity = "0..*",
      paramLabel = "SERVICE",
      description = "The Service-Indications of repository data.")
  private List<String> services = new ArrayList<>();

  @Option(
      names = "--reference",
      paramLabel = "NAME",
      split = ",",
      description =
          "Data-References, by name or number, such as IMSUserState. Default: RepositoryData.")
  private List<String> references = new ArrayList<>();

  @Option(
      names = "--identity-set",
      paramLabel = "SET",
      split = ",",
      description = "For IMSPublicIdentity: all, registered, implicit or alias. Default: all.")
  private List<DataQuery.IdentitySet> sets = new ArrayList<>();

  @Option(
      names = "--server-name",
      paramLabel = "URI",
      description = "For InitialFilterCriteria and DSAI. Default: sip: and the Origin-Host.")
  private @Nullable String serverName;

  @Option(names = "--dsai-tag", paramLabel = "TAG", description = "For DSAI; repeats.")
  private List<String> tags = new ArrayList<>();

  String user() {
    return user;
  }

  /** All of the data in one query. {@code domains} are for the references that need one. */
  DataQuery query(HostName server, List<DataQuery.Domain> domains) {
    return query(wanted(), services, server, domains);
  }

  /** The same data in the parts that can be watched: each item, reachability, and all the rest. */
  List<DataQuery> watches(HostName server) {
    Map<Boolean, List<DataReference>> others =
        wanted().stream()
            .filter(reference -> reference != DataReference.REPOSITORY_DATA)
            .collect(Collectors.partitioningBy(DataReference.UE_REACHABILITY_FOR_IP::equals));
    List<DataQuery.Domain> usual = List.of(DataQuery.Domain.EPS);
    return Stream.concat(
            services.stream()
                .distinct()
                .map(service -> query(List.of(), List.of(service), server, usual)),
            others.values().stream()
                .filter(part -> !part.isEmpty())
                .map(part -> query(part, List.of(), server, usual)))
        .toList();
  }

  private List<DataReference> wanted() {
    List<DataReference> wanted =
        references.stream()
            .map(
                name ->
                    name.matches("[0-9]{1,9}")
                        ? DataReference.numbered(Long.parseLong(name))
                        : DataReference.named(name))
            .toList();
    Checks.require(
        !services.isEmpty()
            || !(wanted.isEmpty() || wanted.contains(DataReference.REPOSITORY_DATA)),
        "Name the Service-Indication after the user");
    return wanted;
  }

  /** Adds the keys that table 7.6.1 asks for. */
  private DataQuery query(
      List<DataReference> wanted,
      List<String> items,
      HostName server,
      List<DataQuery.Domain> domains) {
    Predicate<DataReference.Key> needs =
        key -> wanted.stream().anyMatch(reference -> reference.isKeyedBy(key));
    DataQuery query =
        DataQuery.of(wanted.stream().map(ShSubject::requested).toArray(RequestedData[]::new));
    if (!items.isEmpty()) {
      query =
          query.withItems(
              items.stream()
                  .map(item -> new ServiceIndication(item).name())
                  .toArray(String[]::new));
    }
    if (needs.test(DataReference.Key.SERVER_NAME)) {
      query =
          query.withServerName(
              new ServerName(requireNonNullElse(serverName, "sip:" + server)).bare().uri());
    }
    if (needs.test(DataReference.Key.DSAI_TAG)) {
      Checks.require(!tags.isEmpty(), "DSAI needs --dsai-tag");
      query =
          query.withDsaiTags(
              tags.stream().map(tag -> Checks.line("a DSAI-Tag", tag, 256)).toArray(String[]::new));
    }
    if (needs.test(DataReference.Key.IDENTITY_SET)) {
      query =
          query.withIdentitySets(
              (sets.isEmpty() ? List.of(DataQuery.IdentitySet.ALL) : sets)
                  .toArray(DataQuery.IdentitySet[]::new));
    }
    return needs.test(DataReference.Key.REQUESTED_DOMAIN)
        ? query.withDomains(domains.toArray(DataQuery.Domain[]::new))
        : query;
  }

  static RequestedData requested(DataReference reference) {
    return RequestedData.valueOf(reference.name());
  }
}
