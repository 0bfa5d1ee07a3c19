package io.shardhss.server.cli;

import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.value.Checks;
import io.shardhss.diameter.sh.ShMessage;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The data that a pull or a watch is about. */
final class ShSubject {
  @Parameters(
      index = "0",
      paramLabel = "USER",
      description = "A SIP or tel URI, or the digits of an MSISDN.")
  private String user = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SERVICE",
      description = "The Service-Indication of repository data.")
  private @Nullable String service;

  @Option(
      names = "--reference",
      paramLabel = "NAME",
      description = "A Data-Reference, by name or number. Default: RepositoryData.")
  private String reference = "0";

  String user() {
    return checkUser(user);
  }

  static String checkUser(String user) {
    Checks.matching(
        Pattern.compile("\\w+:.+|\\+?[0-9]{1,15}"),
        user,
        "a URI such as sip:user@domain, or an MSISDN");
    return user;
  }

  DataReference reference() {
    return reference.matches("[0-9]{1,9}")
        ? DataReference.numbered(Long.parseLong(reference))
        : DataReference.named(reference);
  }

  @Nullable ServiceIndication service() {
    Checks.require(
        service != null || reference() != DataReference.REPOSITORY_DATA,
        "Name the Service-Indication after the user");
    return service == null ? null : new ServiceIndication(service);
  }

  /** Repository data is shown as its parts, and anything else as its document. */
  static String describe(ShMessage message) {
    return Hss.printable(
        message
            .repositoryData()
            .map(ShSubject::describe)
            .or(message::document)
            .orElse("There is no data."));
  }

  private static String describe(RepositoryData item) {
    String head = item.service() + ", sequence number " + item.sequence();
    return item.data() == null ? head + ": deleted" : head + ":\n" + item.data().content();
  }
}
