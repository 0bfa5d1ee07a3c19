package io.shardhss.cli;

import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.data.SequenceNumber;
import io.shardhss.core.model.data.ServiceData;
import io.shardhss.core.model.data.ServiceIndication;
import io.shardhss.core.model.data.SmsGateway;
import io.shardhss.core.model.identity.Msisdn;
import io.shardhss.core.model.settings.DataReference;
import io.shardhss.core.model.value.Checks;
import io.shardhss.diameter.xml.ShData;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.diameter.xml.ShDataWriter;
import io.shardhss.diameter.xml.XmlText;
import io.shardhss.server.config.TextFiles;
import io.shardhss.server.node.Demo;
import io.shardhss.shclient.RequestedData;
import io.shardhss.shclient.ShClient;
import io.shardhss.shclient.UserIdentity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sh-Update. All that one command changes goes in one request. */
@Command(
    name = "update",
    description =
        "Changes repository data, PSI activation, DSAIs, the SMS gateway or the STN-SR"
            + " (Sh-Update).",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hss sh update sip:alice@ims.test forwarding '<forward/>'",
      "  hss sh update sip:alice@ims.test forwarding --file data.xml",
      "  hss sh update sip:alice@ims.test forwarding --delete",
      "  hss sh update sip:alice@ims.test --dsai forwarding=inactive"
    })
final class UpdateCommand implements Callable<Integer> {
  private static final int MAX_BYTES = 1000 << 10;

  @Mixin private final ShOptions sh = new ShOptions();

  @Parameters(index = "0", paramLabel = "USER", description = ShSubject.USER)
  private String user = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SERVICE",
      description = "The Service-Indication.")
  private @Nullable String service;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "DATA",
      description = "The ServiceData: XML, text or base64.")
  private @Nullable String data;

  @Option(
      names = "--file",
      paramLabel = "FILE",
      description = "Takes the ServiceData from a file; - is standard input.")
  private @Nullable Path file;

  @Option(names = "--delete", description = "Deletes the item.")
  private boolean delete;

  @Option(
      names = "--sequence",
      paramLabel = "N",
      description = "Default: the next one, found by reading first.")
  private @Nullable Integer sequence;

  @Option(names = "--psi-activation", paramLabel = "STATE", description = "active or inactive.")
  private @Nullable Switch psiActivation;

  @Option(
      names = "--dsai",
      paramLabel = "TAG=STATE",
      description = "Makes a DSAI active or inactive; repeats.")
  private Map<String, Switch> dsais = new HashMap<>();

  @Option(
      names = "--ip-sm-gw",
      paramLabel = "NUMBER",
      description = "Registers a gateway for short messages; '' clears it.")
  private @Nullable String ipSmGw;

  @Option(
      names = "--stn-sr",
      paramLabel = "NUMBER",
      description = "The session transfer number for SRVCC.")
  private @Nullable String stnSr;

  @Option(
      names = "--document",
      paramLabel = "FILE",
      description = "Sends a whole Sh-Data, which may have several items; - is standard input.")
  private @Nullable Path document;

  private enum Switch {
    ACTIVE,
    INACTIVE
  }

  @Override
  public Integer call() throws IOException {
    UserIdentity identity = sh.user(user);
    Edits edits = edits();
    boolean editing = service != null || !edits.equals(Edits.NONE);
    Checks.require(
        editing == (document == null), "Give a SERVICE or another change, or else --document");
    Checks.require(
        Stream.of(data != null, file != null, delete).filter(given -> given).count()
            == (service == null ? 0 : 1),
        service == null
            ? "Name the Service-Indication after the user"
            : "Give one of DATA, --file and --delete");
    ServiceData serviceData = serviceData();
    Optional<ServiceIndication> item = Optional.ofNullable(service).map(ServiceIndication::new);
    Optional<byte[]> given =
        Optional.ofNullable(document).map(path -> TextFiles.bytes(path, MAX_BYTES));
    given.ifPresent(
        bytes ->
            Checks.require(
                !ShDataReader.read(bytes).references().isEmpty(),
                document + " holds nothing that can be updated"));
    try (ShClient client = sh.connect(Demo.WRITER)) {
      List<RepositoryData> items =
          item.isEmpty()
              ? List.of()
              : List.of(
                  new RepositoryData(
                      item.get(), number(client, identity, item.get()), serviceData));
      byte[] xml = given.orElseGet(() -> ShDataWriter.update(items, edits));
      ShData content = ShDataReader.read(xml);
      Set<RequestedData> references =
          content.references().stream().map(ShSubject::requested).collect(Collectors.toSet());
      Hss.OUT.println(ShDisplay.head(client.update(identity, references, xml)));
      content
          .items()
          .forEach(
              change ->
                  Hss.OUT.println(
                      Hss.printable(
                          change.service()
                              + ", sequence number "
                              + change.sequence()
                              + (change.data() == null ? ": deleted" : ": stored"))));
      content.references().stream()
          .filter(reference -> reference != DataReference.REPOSITORY_DATA)
          .forEach(reference -> Hss.OUT.println(reference.label() + ": stored"));
    }
    return 0;
  }

  private Edits edits() {
    return new Edits(
        psiActivation == null ? null : Boolean.valueOf(psiActivation == Switch.ACTIVE),
        dsais.entrySet().stream()
            .collect(
                Collectors.toMap(
                    dsai -> Checks.line("a DSAI-Tag", dsai.getKey(), 256),
                    dsai -> dsai.getValue() == Switch.ACTIVE)),
        ipSmGw == null ? null : new SmsGateway(ipSmGw.isEmpty() ? null : new Msisdn(ipSmGw), null),
        stnSr == null ? null : new Msisdn(stnSr));
  }

  private @Nullable ServiceData serviceData() {
    String content = file == null ? data : XmlText.decode(TextFiles.bytes(file, MAX_BYTES)).strip();
    Checks.require(
        file == null || !"".equals(content),
        file + " is empty; to store empty data, give '' as DATA");
    return content == null ? null : ShDataReader.embeddable(new ServiceData(content, Map.of()));
  }

  private SequenceNumber number(ShClient client, UserIdentity identity, ServiceIndication item)
      throws IOException {
    return new SequenceNumber(
        sequence != null ? sequence : client.pull(identity, item.name()).nextSequenceNumber());
  }
}
