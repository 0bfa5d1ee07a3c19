package io.shardhss.cli;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.core.model.data.IdentitySet;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.Topic;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.ServerName;
import io.shardhss.core.model.network.Domain;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.value.Checks;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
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
  private List<IdentitySet> sets = new ArrayList<>();

  @Option(
      names = "--server-name",
      paramLabel = "URI",
      description = "For InitialFilterCriteria and DSAI. Default: sip: and the Origin-Host.")
  private @Nullable String serverName;

  @Option(names = "--dsai-tag", paramLabel = "TAG", description = "For DSAI; repeats.")
  private List<String> tags = new ArrayList<>();

  String user() {
    return checkUser(user);
  }

  static String checkUser(String user) {
    Checks.matching(
        Pattern.compile("\\w+:.+|\\+?[0-9]{1,15}|[^@:\\s]+@[^@:\\s]+"),
        user,
        "a URI such as sip:user@domain, an MSISDN or an external identifier");
    return user;
  }

  /** {@code domains} are for the references that need one. */
  List<Topic> topics(HostName server, List<Domain> domains) {
    Set<DataReference> wanted = new LinkedHashSet<>();
    if (!services.isEmpty() || references.isEmpty()) {
      wanted.add(DataReference.REPOSITORY_DATA);
    }
    references.forEach(
        name ->
            wanted.add(
                name.matches("[0-9]{1,9}")
                    ? DataReference.numbered(Long.parseLong(name))
                    : DataReference.named(name)));
    return wanted.stream().flatMap(reference -> topics(reference, server, domains)).toList();
  }

  private Stream<Topic> topics(DataReference reference, HostName server, List<Domain> domains) {
    Topic plain = Topic.of(reference);
    Topic topic =
        reference.isKeyedBy(DataReference.Key.SERVER_NAME)
            ? plain.with(new ServerName(requireNonNullElse(serverName, "sip:" + server)))
            : plain;
    if (reference.isKeyedBy(DataReference.Key.SERVICE_INDICATION)) {
      Checks.require(!services.isEmpty(), "Name the Service-Indication after the user");
      return services.stream().map(ServiceIndication::new).map(topic::with);
    }
    if (reference.isKeyedBy(DataReference.Key.DSAI_TAG)) {
      Checks.require(!tags.isEmpty(), "DSAI needs --dsai-tag");
      return tags.stream().map(topic::tagged);
    }
    if (reference.isKeyedBy(DataReference.Key.IDENTITY_SET)) {
      return (sets.isEmpty() ? Stream.of(IdentitySet.ALL) : sets.stream()).map(topic::with);
    }
    return reference.isKeyedBy(DataReference.Key.REQUESTED_DOMAIN)
        ? domains.stream().map(topic::with)
        : Stream.of(topic);
  }
}
