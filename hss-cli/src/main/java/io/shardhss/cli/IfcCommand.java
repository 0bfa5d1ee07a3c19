package io.shardhss.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.shardhss.cli.bulk.WholeFile;
import io.shardhss.cli.client.ApiClient;
import io.shardhss.diameter.xml.XmlText;
import io.shardhss.server.config.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Service profiles as iFC XML. */
@Command(
    name = "ifc",
    description = "Stores or prints a service profile as iFC XML.",
    footer = {
      "%nExamples:",
      "  hss ifc import voice default_ifc.xml --set mcc=001 --set mnc=001",
      "  hss ifc export voice > voice.xml"
    })
final class IfcCommand {
  private static final int MAX_BYTES = 2 << 20;

  /** {@code {{ mnc }}}, {@code {{ iFC_vars['mnc'] }}}, {@code ${mnc}} or {@code {mnc}}. */
  private static final Pattern VARIABLE =
      Pattern.compile("\\{\\{\\s*(?:\\w+(?:\\[['\"]|\\.))?(\\w+)(?:['\"]])?\\s*}}|\\$?\\{(\\w+)}");

  @Command(
      name = "import",
      description = "Creates or replaces a service profile with the criteria of an XML file.")
  int store(
      @Mixin ApiOptions api,
      @Parameters(paramLabel = "PROFILE") String name,
      @Parameters(paramLabel = "FILE") Path file,
      @Option(
              names = "--set",
              paramLabel = "NAME=VALUE",
              description = "The value of a template variable, for all users.")
          @Nullable Map<String, String> values)
      throws IOException, InterruptedException {
    api.connect()
        .require(
            "PUT",
            path(name),
            substitute(
                XmlText.decode(TextFiles.bytes(file, MAX_BYTES)),
                requireNonNullElse(values, Map.of())));
    return Hss.say("Stored service profile " + name + ".");
  }

  @Command(name = "export", description = "Prints a service profile as XML.")
  int print(@Mixin ApiOptions api, @Parameters(paramLabel = "PROFILE") String name)
      throws IOException, InterruptedException {
    try (InputStream xml = api.connect().download("GET", path(name));
        WholeFile out = WholeFile.at(Path.of("-"))) {
      out.writer().write(new String(xml.readAllBytes(), UTF_8));
      out.finish();
    }
    return 0;
  }

  /** A variable without a value stays, and the node refuses it. */
  private static String substitute(String template, Map<String, String> values) {
    return VARIABLE
        .matcher(template)
        .replaceAll(
            variable ->
                Matcher.quoteReplacement(
                    Optional.ofNullable(
                            values.get(requireNonNullElse(variable.group(1), variable.group(2))))
                        .map(
                            value ->
                                value
                                    .replace("&", "&amp;")
                                    .replace("<", "&lt;")
                                    .replace(">", "&gt;"))
                        .orElse(variable.group())));
  }

  private static String path(String name) {
    return "/v1/service-profiles/" + ApiClient.encode(name) + "/xml";
  }
}
