package io.shardhss.http.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shardhss.core.model.settings.ProfileName;
import io.shardhss.core.model.settings.ServiceProfile;
import io.shardhss.core.procedure.provisioning.SettingsReplica;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.RoutedRequest;
import io.shardhss.http.server.Routes;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Service profiles as iFC XML. The front end of Diameter knows that form. */
public record ProfileXmlRoutes(
    SettingsReplica settings,
    Function<ServiceProfile, String> writer,
    BiFunction<ProfileName, byte[], SettingsRequest.PutProfile> reader) {
  public void addTo(Routes routes) {
    String path = "/v1/service-profiles/*/xml";
    routes.on(
        "GET",
        path,
        call ->
            stored(name(call))
                .map(
                    profile ->
                        Response.file("application/xml", writer.apply(profile).getBytes(UTF_8)))
                .orElseGet(() -> Response.problem(404, name(call).label() + " does not exist")));
    routes.on("PUT", path, this::put);
  }

  private Response put(RoutedRequest call) {
    SettingsRequest.PutProfile request = reader.apply(name(call), call.bytes());
    return stored(name(call))
            .filter(
                profile ->
                    profile.ownCriteria().stream()
                        .anyMatch(criterion -> !criterion.dsaiTags().isEmpty()))
            .isPresent()
        ? Response.problem(
            409, name(call).label() + " has dsaiTags, which XML cannot hold; change it as JSON")
        : Response.stored(settings.change(request, call.author()).join());
  }

  private Optional<ServiceProfile> stored(ProfileName name) {
    return Optional.ofNullable(settings.refresh().join().profiles().get(name));
  }

  private static ProfileName name(RoutedRequest call) {
    return new ProfileName(call.parameter(0));
  }
}
