package io.shardhss.shclient;

import java.net.ProtocolException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The Sh-Data document of an answer or a notification (TS 29.328 annex D). It is immutable. */
public final class UserData {
  static final UserData NONE = new UserData(null, List.of(), Map.of(), null);

  private final @Nullable String document;
  private final List<RepositoryItem> items;
  private final Map<String, List<String>> values;
  private final @Nullable String wildcard;

  UserData(
      @Nullable String document,
      List<RepositoryItem> items,
      Map<String, List<String>> values,
      @Nullable String wildcard) {
    this.document = document;
    this.items = List.copyOf(items);
    this.values = values;
    this.wildcard = wildcard;
  }

  static UserData in(DiameterMessage message) throws ProtocolException {
    Optional<Avp> xml = message.find(AvpCode.USER_DATA);
    UserData data = xml.isEmpty() ? NONE : UserDataReader.read(xml.get().bytes());
    Optional<Avp> wildcard =
        message
            .find(AvpCode.WILDCARDED_PUBLIC_IDENTITY)
            .or(() -> message.find(AvpCode.WILDCARDED_IMPU));
    return new UserData(
        data.document, data.items, data.values, wildcard.map(Avp::text).orElse(null));
  }

  /** The XML without its declaration. It is empty if the HSS has no data. */
  public Optional<String> document() {
    return Optional.ofNullable(document);
  }

  /** The repository data in the document. */
  public List<RepositoryItem> items() {
    return items;
  }

  /** One item of repository data. If the document lacks it, the item does not exist. */
  public RepositoryItem item(String serviceIndication) {
    return find(serviceIndication).orElseGet(() -> new RepositoryItem(serviceIndication, 0, null));
  }

  /**
   * The text of each element of this name outside repository data. For a registered user, {@code
   * values("IMSUserState")} is {@code ["1"]}.
   */
  public List<String> values(String element) {
    return List.copyOf(values.getOrDefault(element, List.of()));
  }

  /** The wildcard that the user has matched, if the HSS names one. */
  public Optional<String> wildcard() {
    return Optional.ofNullable(wildcard);
  }

  Optional<RepositoryItem> find(String serviceIndication) {
    return items.stream()
        .filter(item -> item.serviceIndication().equals(serviceIndication.strip()))
        .findFirst();
  }

  boolean has(String element) {
    return values.containsKey(element);
  }

  boolean hasMoreThanItems() {
    return !values.isEmpty() || items.isEmpty();
  }

  @Override
  public String toString() {
    return document().orElse("no data");
  }
}
