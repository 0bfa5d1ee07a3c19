package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.authentication.AkaAlgorithm;
import io.shardhss.core.model.authentication.Credentials;
import io.shardhss.core.model.authentication.StatedAlgorithm;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The object {@code aka} of a private identity or a SIM. Its keys are read, and never written. */
final class AkaJson {
  private static final List<String> FIELDS =
      List.of("k", "opc", "op", "amf", "algorithm", "resLength", "keccakIterations");

  private AkaJson() {}

  /** Refuses all other fields than its own and some {@code more}. */
  static Json checked(Json aka, String... more) {
    return aka.only(Stream.concat(FIELDS.stream(), Stream.of(more)).toArray(String[]::new));
  }

  static Credentials keys(Json aka) {
    AkaAlgorithm.Kind kind =
        aka.optional("algorithm", name -> name.chosen(AkaAlgorithm.Kind.values()));
    return aka.make(
        () ->
            new Credentials(
                aka.optional("k", Json::text),
                aka.optional("opc", Json::text),
                aka.optional("op", Json::text),
                null,
                new StatedAlgorithm(
                    kind,
                    aka.optional("resLength", Json::number),
                    aka.optional("keccakIterations", Json::number))));
  }

  /** What is as usual is left out. */
  static void put(ObjectNode owner, @Nullable String amf, @Nullable AkaAlgorithm algorithm) {
    if (amf != null) {
      owner.putObject("aka").put("amf", amf);
    }
    if (algorithm != null && !algorithm.equals(AkaAlgorithm.MILENAGE)) {
      ObjectNode aka = owner.withObjectProperty("aka").put("algorithm", algorithm.kind().label());
      algorithm.unusualResLength().ifPresent(bits -> aka.put("resLength", bits));
      algorithm.unusualIterations().ifPresent(count -> aka.put("keccakIterations", count));
    }
  }
}
