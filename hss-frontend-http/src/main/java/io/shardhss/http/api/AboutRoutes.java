package io.shardhss.http.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.http.json.Json;
import io.shardhss.http.server.Response;
import io.shardhss.http.server.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** What the API says about itself. */
public final class AboutRoutes {
  public void addTo(Routes routes) {
    Response document = Response.file("application/yaml", document());
    routes.on("GET", "/openapi.yaml", call -> document);
    routes.on(
        "GET",
        "/v1",
        call -> {
          ObjectNode json = Json.object();
          routes.all().forEach(json.putArray("routes")::add);
          return Response.of(json);
        });
  }

  private static byte[] document() {
    try (InputStream file = requireNonNull(AboutRoutes.class.getResourceAsStream("openapi.yaml"))) {
      return file.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
