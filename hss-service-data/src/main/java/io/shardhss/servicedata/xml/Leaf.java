package io.shardhss.servicedata.xml;

import com.fasterxml.jackson.databind.JsonNode;
import io.shardhss.servicedata.value.Located;
import io.shardhss.servicedata.value.Type;
import org.jspecify.annotations.Nullable;

/** An attribute, or an element that holds a value of the type {@code T}. */
public final class Leaf<T> extends Node {
  final Type<T> type;
  final @Nullable T initial;

  Leaf(Node parent, Declaration declared, Type<T> type, @Nullable T initial) {
    super(parent, declared);
    this.type = type;
    this.initial = initial;
  }

  /** A new element with this value. */
  public Part of(T value) {
    return blank().with(this, value);
  }

  /** The text for a value, which must be in range. */
  String print(T value) {
    return Markup.legal(type.print(type.check(value))).strip();
  }

  @Nullable String printInitial() {
    return initial == null ? null : print(initial);
  }

  /** An empty element has the default of its schema. A required one's is usually only ours. */
  String fromXml(String text) {
    boolean defaulted =
        !declared.is(Declaration.Trait.ATTRIBUTE)
            && (!declared.is(Declaration.Trait.REQUIRED)
                || declared.is(Declaration.Trait.MAY_BE_EMPTY));
    return print(
        defaulted && text.isBlank() && initial != null ? initial : type.parse(text.strip()));
  }

  String fromJson(Located json) {
    T value = json.as(type);
    return json.make(() -> print(value));
  }

  JsonNode toJson(String text) {
    return type.toJson(type.parse(text));
  }
}
