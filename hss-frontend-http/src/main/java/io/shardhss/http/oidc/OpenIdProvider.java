package io.shardhss.http.oidc;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jwt.JWT;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderConfigurationRequest;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import io.shardhss.core.model.access.AccessToken;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.model.async.UnavailableException;
import io.shardhss.core.model.eventsourcing.Outcome;
import io.shardhss.core.model.eventsourcing.Reason;
import io.shardhss.core.model.value.Checks;
import io.shardhss.core.model.value.Immutable;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The authorization code flow with PKCE. The browser keeps the state and the verifier between its
 * two steps, and the nonce follows from the verifier, so any node can take either step. Its methods
 * block.
 */
public final class OpenIdProvider {
  private static final Logger LOG = LoggerFactory.getLogger(OpenIdProvider.class);
  private static final int TIMEOUT_MILLIS = 5000;
  private static final Duration KEEP_METADATA = Duration.ofMinutes(10);

  private final OidcSettings settings;
  private final ClientID client;
  private final Cache<URI, OIDCProviderMetadata> metadata =
      Caffeine.newBuilder().expireAfterWrite(KEEP_METADATA).build();

  /** Where the browser goes, and what it keeps until it returns. */
  public record Attempt(URI url, String state, String verifier) {}

  /** Somebody whom the provider vouches for. {@code subject} includes the issuer. */
  public record Authenticated(UserName name, String subject, Role role) {}

  public OpenIdProvider(OidcSettings settings) {
    this.settings = settings;
    client = new ClientID(settings.clientId());
  }

  public Attempt begin() {
    CodeVerifier verifier = new CodeVerifier();
    State state = new State();
    URI url =
        new AuthenticationRequest.Builder(
                ResponseType.CODE,
                Scope.parse(Immutable.concat(List.of("openid"), settings.scopes())),
                client,
                settings.redirectUri())
            .endpointURI(metadata().getAuthorizationEndpointURI())
            .state(state)
            .nonce(nonceOf(verifier.getValue()))
            .codeChallenge(verifier, CodeChallengeMethod.S256)
            .build()
            .toURI();
    return new Attempt(url, state.getValue(), verifier.getValue());
  }

  public Outcome<Authenticated> finish(String code, String verifier) {
    Checks.require(
        !code.isBlank() && verifier.matches("[\\w.~-]{43,128}"),
        "code and verifier must be those of a sign-in");
    try {
      AuthorizationCodeGrant grant =
          new AuthorizationCodeGrant(
              new AuthorizationCode(code), settings.redirectUri(), new CodeVerifier(verifier));
      URI endpoint = metadata().getTokenEndpointURI();
      TokenResponse answer =
          OIDCTokenResponseParser.parse(
              send(
                  settings
                      .clientSecret()
                      .map(
                          secret ->
                              new TokenRequest.Builder(
                                  endpoint,
                                  new ClientSecretBasic(client, new Secret(secret)),
                                  grant))
                      .orElseGet(() -> new TokenRequest.Builder(endpoint, client, grant))
                      .build()
                      .toHTTPRequest()));
      return answer.indicatesSuccess()
          ? identify(answer.toSuccessResponse().getTokens().toOIDCTokens(), verifier)
          : refused(
              "the provider has refused the code: "
                  + Checks.quote(
                      String.valueOf(answer.toErrorResponse().getErrorObject().getCode())));
    } catch (BadJOSEException | JOSEException | ParseException | java.text.ParseException wrong) {
      return refused(
          "the provider's answer is not valid: "
              + Checks.quote(String.valueOf(wrong.getMessage())));
    } catch (IOException failure) {
      throw outOfReach(failure);
    }
  }

  private Outcome<Authenticated> identify(OIDCTokens tokens, String verifier)
      throws IOException,
          BadJOSEException,
          JOSEException,
          ParseException,
          java.text.ParseException {
    JWT token = tokens.getIDToken();
    if (token == null
        || !(token.getHeader().getAlgorithm() instanceof JWSAlgorithm algorithm)
        || !JWSAlgorithm.Family.SIGNATURE.contains(algorithm)) {
      return refused("the provider must give an ID token, signed with its private key");
    }
    JWKSet keys =
        JWKSet.parse(
            send(new HTTPRequest(HTTPRequest.Method.GET, metadata().getJWKSetURI()))
                .getBodyAsJSONObject());
    IDTokenClaimsSet verified =
        new IDTokenValidator(metadata().getIssuer(), client, algorithm, keys)
            .validate(token, nonceOf(verifier));
    Map<String, Object> claims = new HashMap<>(verified.toJSONObject());
    if ((settings.roleIn(claims).isEmpty() || !claims.containsKey(settings.nameClaim()))
        && metadata().getUserInfoEndpointURI() != null) {
      UserInfoResponse more =
          UserInfoResponse.parse(
              send(
                  new UserInfoRequest(metadata().getUserInfoEndpointURI(), tokens.getAccessToken())
                      .toHTTPRequest()));
      Optional.of(more)
          .filter(UserInfoResponse::indicatesSuccess)
          .map(found -> found.toSuccessResponse().getUserInfo())
          .filter(user -> user.getSubject().equals(verified.getSubject()))
          .ifPresent(user -> user.toJSONObject().forEach(claims::putIfAbsent));
    }
    if (!(claims.get(settings.nameClaim()) instanceof String name)) {
      return refused(
          "the provider gives no claim "
              + settings.nameClaim()
              + "; check oidc.name-claim and oidc.scopes");
    }
    return settings
        .roleIn(claims)
        .map(
            role ->
                Outcome.ok(
                    new Authenticated(
                        new UserName(name),
                        verified.getIssuer() + " " + verified.getSubject(),
                        role)))
        .orElseGet(
            () ->
                refused(
                    "the claim "
                        + settings.roleClaim()
                        + " gives "
                        + Checks.quote(name)
                        + " no role here"));
  }

  private OIDCProviderMetadata metadata() {
    return metadata.get(
        settings.issuer(),
        issuer -> {
          try {
            HTTPResponse answer =
                send(new OIDCProviderConfigurationRequest(new Issuer(issuer)).toHTTPRequest());
            answer.ensureStatusCode(200);
            OIDCProviderMetadata found = OIDCProviderMetadata.parse(answer.getBodyAsJSONObject());
            if (!found.getIssuer().equals(new Issuer(issuer))) {
              throw new GeneralException(
                  "it calls itself " + found.getIssuer() + "; correct oidc.issuer");
            }
            return found;
          } catch (GeneralException | IOException failure) {
            throw outOfReach(failure);
          }
        });
  }

  private HTTPResponse send(HTTPRequest request) throws IOException {

    request.setConnectTimeout(TIMEOUT_MILLIS);
    request.setReadTimeout(TIMEOUT_MILLIS);
    request.setFollowRedirects(false);
    settings.tls().ifPresent(context -> request.setSSLSocketFactory(context.getSocketFactory()));
    return request.send();
  }

  private static Nonce nonceOf(String verifier) {
    return new Nonce(AccessToken.hashOf("nonce " + verifier));
  }

  private static Outcome<Authenticated> refused(String why) {
    return Outcome.refused(Reason.INVALID, why);
  }

  private static UnavailableException outOfReach(Exception failure) {
    LOG.warn("The OpenID provider cannot be used: {}", Checks.quote(failure.toString()));
    return UnavailableException.nothingHappened(
        "the OpenID provider cannot be used; the node's log says why");
  }
}
