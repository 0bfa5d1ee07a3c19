package io.shardhss.servicedata.xml;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * How a node stands in its parent. It is optional, single, and in its parent's namespace, unless it
 * is declared otherwise.
 *
 * @param key its name in JSON
 * @param type the shared type whose content it has
 * @param variant another spelling of its name
 */
public record Declaration(
    QName name,
    String key,
    Set<Trait> traits,
    int max,
    @Nullable Node type,
    @Nullable String variant) {
  private static final Pattern HYPHEN = Pattern.compile("-(.)");
  private static final QName NIL = nil().name();

  /** What sets a node apart. */
  public enum Trait {
    ATTRIBUTE,
    REQUIRED,
    /** Although it is required, its schema gives it a default. */
    MAY_BE_EMPTY,
    /** Exactly one of the siblings with this trait must be present. */
    ALTERNATIVE,
    /** Its children are written in turns: the first of each kind, then the second of each. */
    PAIRS,
    OWN_NAMESPACE
  }

  public Declaration {
    traits = Set.copyOf(traits);
  }

  /** Its key is its name in camel case. */
  public static Declaration element(String name) {
    String key =
        HYPHEN
            .matcher(name.contains("-") ? name.toLowerCase(Locale.ROOT) : name)
            .replaceAll(hyphen -> hyphen.group(1).toUpperCase(Locale.ROOT));
    return new Declaration(
        new QName(name),
        Character.toLowerCase(key.charAt(0)) + key.substring(1),
        Set.of(),
        1,
        null,
        null);
  }

  public static Declaration attribute(String name) {
    return element(name).with(Trait.ATTRIBUTE).with(Trait.OWN_NAMESPACE);
  }

  /** {@code xsi:nil}, which excuses an element from its content. */
  public static Declaration nil() {
    return attribute("nil").in(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "xsi");
  }

  public Declaration in(String namespace, String prefix) {
    return named(new QName(namespace, name.getLocalPart(), prefix)).with(Trait.OWN_NAMESPACE);
  }

  public Declaration as(String json) {
    return new Declaration(name, json, traits, max, type, variant);
  }

  public Declaration required() {
    return with(Trait.REQUIRED);
  }

  public Declaration upTo(int times) {
    return new Declaration(name, key, traits, times, type, variant);
  }

  public Declaration repeated() {
    return upTo(Integer.MAX_VALUE);
  }

  public Declaration like(Node shared) {
    return new Declaration(name, key, traits, max, shared, variant);
  }

  public Declaration orSpelled(String other) {
    return new Declaration(name, key, traits, max, type, other);
  }

  public Declaration with(Trait trait) {
    Set<Trait> more = new HashSet<>(traits);
    more.add(trait);
    return new Declaration(name, key, more, max, type, variant);
  }

  boolean is(Trait trait) {
    return traits.contains(trait);
  }

  boolean isNil() {
    return name.equals(NIL);
  }

  boolean answersTo(QName given) {
    return given.equals(name)
        || (given.getNamespaceURI().equals(name.getNamespaceURI())
            && given.getLocalPart().equals(variant));
  }

  Declaration within(Declaration parent) {
    return is(Trait.OWN_NAMESPACE)
        ? this
        : named(
            new QName(parent.name.getNamespaceURI(), name.getLocalPart(), parent.name.getPrefix()));
  }

  private Declaration named(QName qualified) {
    return new Declaration(qualified, key, traits, max, type, variant);
  }
}
