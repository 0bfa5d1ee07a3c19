package io.shardhss.server.cli;

import io.shardhss.core.repository.RepositoryData;
import io.shardhss.core.repository.SequenceNumber;
import io.shardhss.core.repository.ServiceData;
import io.shardhss.core.repository.ServiceIndication;
import io.shardhss.core.settings.DataReference;
import io.shardhss.core.value.Checks;
import io.shardhss.diameter.sh.ShMessage;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.diameter.xml.XmlText;
import io.shardhss.server.config.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Sh-Update of repository data. */
@Command(name = "update", description = "Stores or deletes repository data (Sh-Update).")
final class UpdateCommand implements Callable<Integer> {
  private static final int MAX_BYTES = 1000 << 10;

  @Mixin private final ShOptions sh = new ShOptions();

  @Parameters(index = "0", paramLabel = "USER", description = "A SIP or tel URI.")
  private String user = "";

  @Parameters(index = "1", paramLabel = "SERVICE", description = "The Service-Indication.")
  private String service = "";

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

  @Override
  public Integer call() throws IOException {
    Checks.require(
        Stream.of(data != null, file != null, delete).filter(given -> given).count() == 1,
        "Give one of DATA, --file and --delete");
    String content = file == null ? data : XmlText.decode(TextFiles.bytes(file, MAX_BYTES)).strip();
    Checks.require(
        file == null || !"".equals(content),
        file + " is empty; to store empty data, give '' as DATA");
    ServiceData serviceData =
        content == null ? null : ShDataReader.embeddable(new ServiceData(content, Map.of()));
    ServiceIndication item = new ServiceIndication(service);
    ShSubject.checkUser(user);
    try (ShOptions.Session session = sh.connect()) {
      SequenceNumber number =
          sequence == null ? next(session, user, item) : new SequenceNumber(sequence);
      ShMessage answer =
          session.ask(
              requests -> requests.update(user, new RepositoryData(item, number, serviceData)));
      Hss.OUT.println(
          answer.result()
              + "\n"
              + item
              + ", sequence number "
              + number
              + (delete ? ": deleted" : ": stored"));
    }
    return 0;
  }

  private static SequenceNumber next(ShOptions.Session session, String user, ServiceIndication item)
      throws IOException {
    return session
        .ask(requests -> requests.pull(user, DataReference.REPOSITORY_DATA, item))
        .repositoryData()
        .filter(stored -> stored.data() != null)
        .map(stored -> stored.sequence().next())
        .orElse(SequenceNumber.NEW);
  }
}
