package io.shardhss.http.xcap;

import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.identity.HostName;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PublicIdentity;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.ut.UtUsers;
import io.shardhss.http.api.ServiceDataEditor;
import io.shardhss.http.server.TokenBuckets;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers XCAP requests: finds out who asks, and hands them their own document. It blocks. */
public final class Ut {
  private static final Logger LOG = LoggerFactory.getLogger(Ut.class);
  private static final int MAX_ASSERTED = 32;
  private static final int BURST_SECONDS = 10;
  private static final Pattern ASSERTED = Pattern.compile("(?i)(?:sips?|tel):[^\\s\",<>]++");

  /** RFC 4825 §12. */
  private static final String CAPABILITIES =
      """
      <xcap-caps xmlns="urn:ietf:params:xml:ns:xcap-caps">
        <auids><auid>xcap-caps</auid><auid>%s</auid></auids>
        <extensions/>
        <namespaces>
          <namespace>urn:ietf:params:xml:ns:xcap-caps</namespace>
          <namespace>urn:ietf:params:xml:ns:xcap-error</namespace>
          <namespace>%s</namespace>
          <namespace>%s</namespace>
          <namespace>%s</namespace>
        </namespaces>
      </xcap-caps>\
      """
          .formatted(SimservsUsage.AUID, XcapUri.SIMSERVS, XcapUri.POLICY, XcapUri.OMA_POLICY);

  private final XcapSettings settings;
  private final UtUsers users;
  private final ServiceDataEditor editor;
  private final DigestAuthentication digest;
  private final TokenBuckets<Identity> rates;

  public Ut(
      XcapSettings settings, UtUsers users, ServiceDataEditor editor, HostName realm, Clock clock) {
    this.settings = settings;
    this.users = users;
    this.editor = editor;
    digest = new DigestAuthentication(realm, users::passwordOf, clock);
    rates = TokenBuckets.perSecond(settings.userRate(), BURST_SECONDS);
  }

  XcapSettings settings() {
    return settings;
  }

  XcapResponse serve(XcapRequest request) {
    try {
      return route(request, XcapUri.parse(request.target()));
    } catch (XcapException refusal) {
      return refusal.response();
    } catch (InvalidValueException wrong) {
      return XcapResponse.text(400, wrong.getMessage());
    } catch (RuntimeException failure) {
      if (UnavailableException.behind(failure).isPresent()) {
        return XcapResponse.later(503, "the data is out of reach; try again");
      }
      LOG.error("An XCAP request failed", failure);
      return XcapResponse.text(500, "an internal error");
    }
  }

  private XcapResponse route(XcapRequest request, XcapUri uri) {
    boolean reads = request.method().equals("GET");
    if (!reads && (uri.isCapabilities() || uri.selector().namespaces())) {
      throw XcapException.notAllowed("GET");
    }
    if (uri.isCapabilities()) {
      return get(request, uri, new XcapDocument("application/xcap-caps+xml", CAPABILITIES));
    }
    String named =
        uri.user()
            .orElseThrow(
                () ->
                    new XcapException(
                        404, "a document is /" + SimservsUsage.AUID + "/users/URI/simservs.xml"));
    if (!reads && !Set.of("PUT", "DELETE").contains(request.method())) {
      throw XcapException.notAllowed("GET, PUT, DELETE");
    }
    List<? extends Identity> callers = callers(request);
    if (!rates.take(callers.get(0))) {
      return XcapResponse.later(
          429, "a user may make " + settings.userRate() + " requests a second");
    }
    PublicIdentity user =
        users
            .authorize(users.identityOf(named), callers)
            .orElseThrow(() -> new XcapException(403, "this document is not open to you"));
    SimservsResource resource = new SimservsResource(editor.by(Author.ut(callers.get(0))), user);
    return reads ? get(request, uri, resource.read()) : resource.change(request, uri);
  }

  /** An assertion from any other address counts for nothing. */
  private List<? extends Identity> callers(XcapRequest request) {
    List<PublicIdentity> asserted =
        ASSERTED
            .matcher(
                request
                    .header("x-3gpp-asserted-identity")
                    .filter(any -> settings.trusts(request.source()))
                    .orElse(""))
            .results()
            .limit(MAX_ASSERTED)
            .map(found -> users.identityOf(found.group()))
            .toList();
    return asserted.isEmpty() ? List.of(digest.authenticate(request)) : asserted;
  }

  private static XcapResponse get(XcapRequest request, XcapUri uri, XcapDocument document) {
    XcapResponse found = document.get(uri.selector());
    Optional<String> tag = Optional.of(document.tag());
    if (!request.conditions().matchHoldsFor(tag)) {
      return XcapResponse.text(412, "the document has changed");
    }
    return (request.conditions().holdFor(tag) ? found : XcapResponse.empty(304))
        .with("ETag", document.tag())
        .with("Cache-Control", "no-cache");
  }
}
