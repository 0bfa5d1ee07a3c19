package io.shardhss.cli;

import io.shardhss.core.model.value.Checks;
import io.shardhss.http.json.StandardData;
import io.shardhss.servicedata.Indication;
import io.shardhss.servicedata.binary.BinaryData;
import io.shardhss.servicedata.convert.Conversion;
import io.shardhss.servicedata.schema.MmtelServices;
import io.shardhss.servicedata.schema.SimservsDocument;
import io.shardhss.servicedata.value.Content;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.XmlData;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hss service-data}. The result goes to standard output, and remarks to standard error. */
@Command(
    name = "service-data",
    description = "Reads, writes, converts and checks the service data of TS 29.364.",
    footer = {
      "%nExamples:",
      "  hss service-data decode mmtel.b64 > mmtel.json",
      "  hss service-data encode mmtel.json",
      "  hss service-data convert mmtel.b64 > mmtel.xml"
    })
final class ServiceDataCommand {
  private static final String FILE = "Base64, XML or JSON; - is standard input.";
  private static final Pattern UNKNOWN = Pattern.compile(".*(\\.reserved|unknown[A-Z][a-z]+)");

  /** A file, and the Service-Indication that it is for. */
  static final class Source {
    @Parameters(paramLabel = "FILE", description = FILE)
    Path file = Path.of("-");

    @Option(
        names = "--indication",
        paramLabel = "NAME",
        description = "Holds the data to this Service-Indication. Without it, the data tells.")
    @Nullable String indication;

    Content read() {
      return ServiceDataFile.read(
          file, Optional.ofNullable(indication).map(StandardData::indication));
    }
  }

  @Command(description = "Prints base64 or XML as JSON.")
  void decode(@Mixin Source source) {
    Hss.OUT.println(source.read().json().toPrettyString());
  }

  @Command(description = "Prints JSON as base64 or XML.")
  void encode(@Mixin Source source) {
    print(source.read());
  }

  @Command(description = "Checks data, and names the parts that TS 29.364 does not define.")
  void validate(@Mixin Source source) {
    Content content = source.read();
    content.text();
    new Located(content.json())
        .walk()
        .map(Located::path)
        .filter(UNKNOWN.asMatchPredicate())
        .forEach(path -> Hss.complain(path + " holds something that TS 29.364 does not define"));
    Hss.OUT.println("The data is valid.");
  }

  @Command(
      description = "Prints MMTel data in the other option, and names what does not carry over.")
  void convert(
      @Parameters(
              paramLabel = "FILE",
              arity = "1..2",
              description = FILE + " A second file has the other binary Service-Indication.")
          List<Path> files,
      @Option(
              names = "--identity",
              paramLabel = "URI",
              defaultValue = "",
              description = "To XML: the user's identity, if it is a flexible alerting pilot.")
          String identity,
      @Option(
              names = "--unversioned",
              description = "To XML: leaves out <version> and <cdivn-buffer-timer>.")
          boolean unversioned,
      @Option(
              names = "--extension",
              description = "To binary: prints MMTEL-EXTENSION-BINARY-1, for flexible alerting.")
          boolean extension) {
    List<Content> given =
        files.stream().map(file -> ServiceDataFile.read(file, Optional.empty())).toList();
    if (given.size() == 1 && given.get(0) instanceof XmlData xml) {
      toBinary(
          xml.schema().equals(SimservsDocument.SCHEMA) ? SimservsDocument.authorizing(xml) : xml,
          extension);
      return;
    }
    Checks.require(
        given.stream().allMatch(BinaryData.class::isInstance), "Two files must both be binary");
    Conversion<XmlData> conversion =
        Conversion.toXml(
            new BinaryData(
                given.stream().flatMap(data -> ((BinaryData) data).datasets().stream()).toList()),
            identity);
    conversion.losses().forEach(Hss::complain);
    print(unversioned ? MmtelServices.unversioned(conversion.result()) : conversion.result());
  }

  private static void toBinary(XmlData xml, boolean extension) {
    Conversion<BinaryData> conversion = Conversion.toBinary(xml);
    BinaryData alerting =
        Conversion.datasets(conversion.result(), Indication.MMTEL_EXTENSION_BINARY);
    boolean alerts = !alerting.datasets().isEmpty();
    ServiceDataException.require(alerts || !extension, () -> "the data has no flexible alerting");
    conversion.losses().forEach(Hss::complain);
    if (alerts && !extension) {
      Hss.complain("flexible alerting has a Service-Indication of its own; --extension prints it");
    }
    print(extension ? alerting : Conversion.datasets(conversion.result(), Indication.MMTEL_BINARY));
  }

  private static void print(Content content) {
    Hss.OUT.println(content instanceof XmlData xml ? xml.indented() : content.text());
  }
}
