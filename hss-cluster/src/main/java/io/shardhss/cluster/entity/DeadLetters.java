package io.shardhss.cluster.entity;

import org.apache.pekko.actor.AllDeadLetters;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.eventstream.EventStream;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/**
 * Answers the calls that Pekko drops, as it does when their shard is handed over. The caller then
 * sends them to the shard's next node.
 */
final class DeadLetters {
  private DeadLetters() {}

  static void answer(ActorSystem<?> system) {
    ActorRef<AllDeadLetters> listener =
        system.systemActorOf(
            Behaviors.receiveMessage(
                letter -> {
                  if (letter.message() instanceof Message.Ask ask) {
                    ask.caller().accept(new Reply.Moved());
                  }
                  return Behaviors.same();
                }),
            "dead-calls",
            Props.empty());
    system.eventStream().tell(new EventStream.Subscribe<>(AllDeadLetters.class, listener));
  }
}
