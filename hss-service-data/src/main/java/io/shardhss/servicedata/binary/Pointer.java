package io.shardhss.servicedata.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Text;
import java.util.Optional;

/** The offset and length of a string in the variable part (§6.3.6). */
final class Pointer<S> extends Field<S, String> {
  Pointer(String name, int offset) {
    super(name, offset, "");
  }

  @Override
  Optional<String> read(Input in, int tuple, String path) {
    return in.follow(tuple, 1, path).map(span -> in.text(span, path));
  }

  @Override
  void write(Output out, int tuple, String value) {
    byte[] bytes = value.getBytes(UTF_8);
    out.point(tuple, bytes.length);
    out.append(bytes);
  }

  @Override
  String check(String value) {
    return Text.ANY.check(value);
  }

  @Override
  String fromJson(Located json) {
    return json.as(Text.ANY);
  }

  @Override
  JsonNode toJson(String value) {
    return Text.ANY.toJson(value);
  }
}
