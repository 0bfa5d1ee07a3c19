package io.shardhss.core.model.eventsourcing;

/**
 * One event of a log, with the states around it.
 *
 * @param version that of its entry
 * @param index its place within that entry
 */
public record ReplayStep<S>(long version, int index, Stamped stamped, S before, S after) {}
