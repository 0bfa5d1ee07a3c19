package io.shardhss.core.model.identity;

import io.shardhss.core.model.value.Checks;
import java.util.Locale;
import java.util.regex.Pattern;

/** The SIP URI of a server, kept as it was written: its parameters matter to routing. */
public record ServerName(String uri) {
  private static final Pattern FORM = Pattern.compile("(?i)sips?:[^\\s;?]\\S*");

  public ServerName {
    Checks.line("a server name", uri, PublicIdentity.MAX_LENGTH);
    Checks.matching(FORM, uri, "a SIP URI");
  }

  /** The name without its parameters, in the form in which names are compared. */
  public ServerName bare() {
    int rest = uri.indexOf(':') + 1;
    return SipUris.canonical(uri.substring(rest))
        .filter(name -> rest + name.length() <= PublicIdentity.MAX_LENGTH)
        .map(name -> new ServerName(uri.substring(0, rest).toLowerCase(Locale.ROOT) + name))
        .orElse(this);
  }

  @Override
  public String toString() {
    return uri;
  }
}
