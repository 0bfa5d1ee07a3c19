package io.shardhss.core.entity;

/** The immutable state of an entity. */
public interface State<S> {

  S apply(Stamped stamped);
}
