package io.shardhss.cli;

import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.server.node.Demo;
import io.shardhss.shclient.DataQuery;
import io.shardhss.shclient.DataQuery.Domain;
import io.shardhss.shclient.DataQuery.Retrieval;
import io.shardhss.shclient.ShClient;
import io.shardhss.shclient.ShResponse;
import io.shardhss.shclient.UserIdentity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sh-Pull. */
@Command(
    name = "pull",
    description = "Reads data (Sh-Pull).",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hss sh pull sip:alice@ims.test forwarding",
      "  hss sh pull 15550100 --reference IMSPublicIdentity,MSISDN",
      "  hss sh pull sip:alice@ims.test forwarding --hss hss.ims.test \\",
      "      --ca-file ca.pem --certificate-file as1.pem --key-file as1.key"
    })
final class PullCommand implements Callable<Integer> {
  @Mixin private final ShOptions sh = new ShOptions();
  @Mixin private final ShSubject subject = new ShSubject();

  @Option(
      names = "--domain",
      paramLabel = "NAME",
      split = ",",
      description =
          "For LocationInformation and UserState: cs, or any of ps, eps, twan and 5gs. Default:"
              + " eps.")
  private List<String> domains = new ArrayList<>();

  @Option(
      names = "--with",
      paramLabel = "FLAG",
      split = ",",
      description =
          "For LocationInformation and CSRN: active-retrieval, serving-nodes-only, time-zone,"
              + " time-zone-only, eps-in-cs, rat-type, pre-paging.")
  private List<String> flags = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    UserIdentity user = sh.user(subject.user());
    List<Domain> where =
        domains.isEmpty()
            ? List.of(Domain.EPS)
            : choose(
                "--domain",
                domains,
                Domain.values(),
                domain -> domain == Domain.FIVE_GS ? "5gs" : word(domain));
    Checks.require(
        where.size() == 1 || !where.contains(Domain.CS),
        "One request cannot ask for cs and another --domain");
    List<Retrieval> how = choose("--with", flags, Retrieval.values(), PullCommand::word);
    DataQuery query =
        subject
            .query(sh.originHost(Demo.WRITER), where)
            .withRetrieval(how.toArray(Retrieval[]::new));
    try (ShClient client = sh.connect(Demo.WRITER)) {
      ShResponse answer = client.pull(user, query);
      Hss.OUT.println(ShDisplay.head(answer) + "\n" + ShDisplay.of(answer.data(), false));
    }
    return 0;
  }

  private static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <T> List<T> choose(
      String option, List<String> given, T[] all, Function<T, String> name) {
    return given.stream()
        .distinct()
        .map(
            word ->
                Stream.of(all)
                    .filter(one -> name.apply(one).equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new InvalidValueException(
                                option
                                    + " takes "
                                    + Stream.of(all).map(name).collect(Collectors.joining(", "))
                                    + ", not "
                                    + Checks.quote(word))))
        .toList();
  }
}
