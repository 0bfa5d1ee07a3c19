package io.shardhss.core.entity;

/** The immutable state of an entity. */
public interface State<S, E> {

  S apply(Stamped<E> stamped);
}
