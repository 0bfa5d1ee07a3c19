package io.shardhss.servicedata.xml;

import static io.shardhss.servicedata.value.ServiceDataException.require;

import io.shardhss.servicedata.value.ServiceDataException;
import io.shardhss.servicedata.xml.Declaration.Trait;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;

/**
 * An immutable element. Its methods take any node at or below its own, and go through the first of
 * each element on the way.
 */
public final class Part {
  final Node shape;
  final @Nullable String text;
  final Foreign foreign;
  private final Map<Node, List<Part>> children;

  Part(Node shape, @Nullable String text, Map<Node, List<Part>> children, Foreign foreign) {
    this.shape = shape;
    this.text = text;
    this.foreign = foreign;
    this.children = new HashMap<>(children);
    this.children.values().removeIf(List::isEmpty);
  }

  static Part empty(Node shape) {
    String text = shape instanceof Leaf<?> leaf ? leaf.printInitial() : null;
    return new Part(shape, text, Map.of(), Foreign.NONE);
  }

  public boolean has(Node node) {
    return !parts(node).isEmpty();
  }

  public List<Part> parts(Node node) {
    List<Part> found = List.of(this);
    for (Node step : node.below(shape)) {
      found = found.isEmpty() ? found : found.get(0).own(step);
    }
    return found;
  }

  /** The value, or else its default if the element around it is there. */
  public <T> Optional<T> find(Leaf<T> leaf) {
    List<Node> path = leaf.below(shape);
    boolean housed = path.size() < 2 || has(path.get(path.size() - 2));
    return values(leaf).stream()
        .findFirst()
        .or(() -> Optional.ofNullable(housed && leaf.type != Mark.TYPE ? leaf.initial : null));
  }

  public <T> List<T> values(Leaf<T> leaf) {
    return parts(leaf).stream()
        .map(part -> part.text)
        .filter(Objects::nonNull)
        .map(leaf.type::parse)
        .toList();
  }

  /** A copy with a value set. Missing elements on the way are made. */
  public <T> Part with(Leaf<T> leaf, T value) {
    String written = ServiceDataException.at(leaf.toString(), () -> leaf.print(value));
    return edit(leaf, old -> new Part(old.shape, written, old.children, old.foreign));
  }

  /** A copy in which an element is present. */
  public Part with(Node node) {
    return edit(node, old -> old);
  }

  /** A copy with these in place of all such elements. */
  public Part withParts(Node node, List<Part> parts) {
    List<Node> path = node.below(shape);
    if (path.isEmpty() || parts.stream().anyMatch(part -> !part.shape.equals(node.shape()))) {
      throw new IllegalArgumentException("these parts cannot stand for " + node + " in " + shape);
    }
    return parts.isEmpty() && !has(node)
        ? this
        : edit(path.subList(0, path.size() - 1), parent -> parent.put(node, parts));
  }

  public Part without(Node node) {
    return withParts(node, List.of());
  }

  /** A copy with one element changed, or made and then changed. */
  public Part edit(Node node, UnaryOperator<Part> change) {
    return edit(node.below(shape), change);
  }

  private Part edit(List<Node> path, UnaryOperator<Part> change) {
    if (path.isEmpty()) {
      return change.apply(this);
    }
    Node step = path.get(0);
    List<Part> parts = new ArrayList<>(own(step).isEmpty() ? List.of(step.blank()) : own(step));
    parts.set(0, parts.get(0).edit(path.subList(1, path.size()), change));
    return put(step, parts);
  }

  private Part put(Node child, List<Part> parts) {
    Map<Node, List<Part>> changed = new HashMap<>(children);
    changed.put(child, List.copyOf(parts));
    Part part = new Part(shape, text, changed, foreign);
    return part.isNil() ? part.completed() : part;
  }

  List<Part> own(Node child) {
    return children.getOrDefault(child, List.of());
  }

  /**
   * Adds the required children that are missing, as far as they have defaults. An element that has
   * got content is no longer nil.
   */
  Part completed() {
    Map<Node, List<Part>> all = new HashMap<>(children);
    if (isNil() && hasContent()) {
      all.keySet().removeIf(node -> node.declared.isNil());
      return new Part(shape, text, all, foreign).completed();
    }
    missing()
        .filter(child -> !(child instanceof Leaf<?> leaf && leaf.initial == null))
        .filter(child -> child.declared.max() == 1)
        .forEach(child -> all.put(child, List.of(child.blank())));
    return new Part(shape, text, all, foreign);
  }

  /** Checks how often each child occurs, all the way down. */
  void verify(String path) {
    List<QName> missing = missing().map(child -> child.declared.name()).toList();
    require(missing.isEmpty(), () -> path + " lacks " + describe(missing.get(0)));
    require(text != null || !(shape instanceof Leaf<?>), () -> path + " lacks a value");
    require(!(isNil() && hasContent()), () -> path + " is nil, so it must be empty");
    require(
        !shape.declared.is(Trait.PAIRS)
            || children.values().stream().map(List::size).distinct().count() <= 1,
        () -> path + " must have as many of each of " + shape.children());
    List<Node> alternatives =
        shape.children().stream().filter(child -> child.declared.is(Trait.ALTERNATIVE)).toList();
    require(
        alternatives.isEmpty() || alternatives.stream().filter(children::containsKey).count() == 1,
        () -> path + " must have exactly one of " + alternatives);
    for (Node child : shape.children()) {
      int max = child.declared.max();
      require(
          own(child).size() <= max,
          () -> "%s has %s of %s, and may have %s".formatted(path, own(child).size(), child, max));
      own(child).forEach(part -> part.verify(path + "/" + child));
    }
  }

  /** An element in the wrong namespace counts as unknown, which is easy to overlook. */
  private String describe(QName name) {
    if (foreign.elements().isEmpty()) {
      return name.getLocalPart();
    }
    return name.getLocalPart()
        + (name.getNamespaceURI().isEmpty()
            ? " without a namespace"
            : " in the namespace " + name.getNamespaceURI());
  }

  private Stream<Node> missing() {
    boolean nil = isNil();
    return shape.children().stream()
        .filter(child -> child.declared.is(Trait.REQUIRED) && !children.containsKey(child))
        .filter(child -> !nil || child.declared.is(Trait.ATTRIBUTE));
  }

  private boolean hasContent() {
    return children.keySet().stream().anyMatch(child -> !child.declared.is(Trait.ATTRIBUTE));
  }

  private boolean isNil() {
    return children.keySet().stream()
        .anyMatch(child -> child.declared.isNil() && "true".equals(own(child).get(0).text));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Part part
        && shape.equals(part.shape)
        && Objects.equals(text, part.text)
        && children.equals(part.children)
        && foreign.equals(part.foreign);
  }

  @Override
  public int hashCode() {
    return Objects.hash(shape, text, children, foreign);
  }

  @Override
  public String toString() {
    return PartJson.write(this).toString();
  }
}
