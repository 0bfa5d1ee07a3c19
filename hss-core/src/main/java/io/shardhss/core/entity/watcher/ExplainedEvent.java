package io.shardhss.core.entity.watcher;

/** An event with a sentence for the history. */
public interface ExplainedEvent extends ObservableEvent {
  String cause();
}
