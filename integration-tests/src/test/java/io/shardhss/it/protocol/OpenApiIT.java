package io.shardhss.it.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.shardhss.it.fixture.Http;
import io.shardhss.it.fixture.SampleSubscriber;
import io.shardhss.it.fixture.ScriptedPeer;
import io.shardhss.it.fixture.TestBed;
import io.shardhss.load.rig.Api;
import io.swagger.v3.parser.OpenAPIV3Parser;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The document that a node serves, held against what the node does. */
class OpenApiIT {
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

  private final Api api = TestBed.node().api();
  private final String text = new Api(api.url(), "none").get("/openapi.yaml").body();
  private final JsonNode document;

  OpenApiIT() throws IOException {
    document = new YAMLMapper().readTree(text);
  }

  @Test
  void swaggersParserHasNoComplaint() {
    assertThat(new OpenAPIV3Parser().readContents(text).getMessages()).isEmpty();
  }

  @Test
  void itHasEveryRouteButThoseOfTheConsole() {
    assertThat(operations().map(operation -> operation.replaceAll("\\{\\w+}", "*")))
        .containsExactlyInAnyOrderElementsOf(
            api.get("/v1")
                .json()
                .get("routes")
                .valueStream()
                .map(JsonNode::asText)
                .filter(route -> !route.matches("GET /(console.*)?"))
                .toList());
  }

  /** Each line of the tour has a method, a path, a status, and perhaps a body. */
  @Test
  void everyOperationTakesAndAnswersWhatItSays() throws IOException {
    List<String> visited = new ArrayList<>();
    try (ScriptedPeer server = ScriptedPeer.server(TestBed.node());
        InputStream tour = getClass().getResourceAsStream("tour.txt")) {
      SampleSubscriber customer = new SampleSubscriber(api, server.name());
      server.update(customer.sip, 0, "<a/>");
      server.watch(customer.sip);
      server.ask(server.pull("sip:nobody@ims.test"));
      Map<String, String> values =
          new HashMap<>(
              Map.of(
                  "id",
                  customer.name,
                  "uri",
                  customer.sip,
                  "identity",
                  customer.sip,
                  "privateIdentity",
                  customer.privateIdentity,
                  "name",
                  customer.name,
                  "originHost",
                  "toured.ims.test",
                  "users",
                  "15559000-15559009",
                  "serviceIndication",
                  "MMTEL-PSTN-ISDN-CS-BINARY",
                  "setId",
                  "2147483647",
                  "condition",
                  "busy"));
      values.putAll(
          Map.of(
              "sim", "001015900000001", "msisdn", customer.msisdn, "move", "0", "token", "none"));
      for (String line : new String(tour.readAllBytes(), UTF_8).lines().toList()) {
        values.put("time", Instant.now().toString());
        String[] step = line.split(" +", 4);
        visited.add(step[0] + " " + step[1].replaceFirst("\\?.*", ""));
        call(step[0], step[1], Integer.parseInt(step[2]), step.length == 4 ? step[3] : "", values);
      }
    }
    assertThat(visited).hasSameElementsAs(operations().toList());
  }

  private void call(
      String method, String route, int status, String form, Map<String, String> values)
      throws IOException {
    JsonNode operation =
        document
            .get("paths")
            .get(route.replaceFirst("\\?.*", ""))
            .get(method.toLowerCase(Locale.ROOT));
    String body = fill(form, values::get);
    HttpResponse<String> answer =
        new Http(api).send(method, fill(route, name -> Api.segment(values.get(name))), body);
    assertThat(answer.statusCode()).as("%s %s: %s", method, route, answer.body()).isEqualTo(status);
    assertThat(operation.has("requestBody")).as(route).isEqualTo(!body.isEmpty());
    if (body.startsWith("{")) {
      check(
          route,
          operation.at("/requestBody/content/application~1json/schema"),
          body.replace('\'', '"'));
    }
    JsonNode response =
        operation.get("responses").get(status < 400 ? Integer.toString(status) : "default");
    JsonNode content =
        (response.has("$ref") ? document.at(response.get("$ref").asText().substring(1)) : response)
            .path("content");
    List<String> types =
        answer.headers().allValues("Content-Type").stream()
            .map(type -> type.replaceFirst(";.*", ""))
            .toList();
    assertThat(content.propertyStream().map(Map.Entry::getKey))
        .as(route)
        .containsExactlyElementsOf(types);
    content.findValues("schema").forEach(schema -> check(route, schema, answer.body()));
  }

  private void check(String route, JsonNode schema, String json) {
    ObjectNode whole = schema.<ObjectNode>deepCopy().set("components", document.get("components"));
    assertThat(SCHEMAS.getSchema(whole).validate(new Api.Answer(0, json).json()))
        .as(route)
        .isEmpty();
  }

  private static String fill(String text, UnaryOperator<String> value) {
    return Pattern.compile("\\{(\\w+)}")
        .matcher(text)
        .replaceAll(found -> value.apply(found.group(1)));
  }

  private Stream<String> operations() {
    return document
        .get("paths")
        .propertyStream()
        .flatMap(
            path ->
                path.getValue()
                    .propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(key -> !key.equals("parameters"))
                    .map(method -> method.toUpperCase(Locale.ROOT) + " " + path.getKey()));
  }
}
