package io.shardhss.servicedata.xml;

import static java.util.Objects.requireNonNullElse;

import io.shardhss.servicedata.value.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An element or attribute in a schema. A schema is declared once, from its root down, as its class
 * is loaded; the order of the declarations is the order of the elements.
 */
public sealed class Node permits Leaf {
  final Declaration declared;
  private final @Nullable Node parent;
  private final List<Node> children = new ArrayList<>();

  Node(@Nullable Node parent, Declaration declared) {
    this.parent = parent;
    this.declared = declared;
  }

  /** The ServiceData around a document, or an element type that several places share. */
  public static Node root(String name) {
    return new Node(null, Declaration.element(name));
  }

  /** Declares a child without a value of its own. */
  public Node add(Declaration child) {
    return adopt(new Node(this, child.within(declared)));
  }

  public <T> Leaf<T> add(Declaration child, Type<T> type) {
    return adopt(new Leaf<>(this, child.within(declared), type, null));
  }

  /** Declares a child with a default. */
  public <T> Leaf<T> add(Declaration child, Type<T> type, T initial) {
    return adopt(new Leaf<>(this, child.within(declared), type, initial));
  }

  /** Declares an element that speaks by being there. */
  public Leaf<String> mark(Declaration child) {
    return add(child, Mark.TYPE, "");
  }

  private <N extends Node> N adopt(N child) {
    children.add(child);
    return child;
  }

  /** A new element, with those of its required parts that have defaults. */
  public Part blank() {
    return Part.empty(shape()).completed();
  }

  /** The node that declares its content. */
  Node shape() {
    return requireNonNullElse(declared.type(), this);
  }

  List<Node> children() {
    return children;
  }

  /** The way down from an ancestor, without that. */
  List<Node> below(Node ancestor) {
    if (ancestor.equals(this)) {
      return List.of();
    }
    if (parent == null) {
      throw new IllegalArgumentException("that node does not lie within " + ancestor);
    }
    return Stream.concat(parent.below(ancestor).stream(), Stream.of(this)).toList();
  }

  @Override
  public String toString() {
    return declared.name().getLocalPart();
  }
}
