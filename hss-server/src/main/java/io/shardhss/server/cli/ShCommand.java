package io.shardhss.server.cli;

import picocli.CommandLine.Command;

/** A Diameter Sh client for people. */
@Command(
    name = "sh",
    description = "Reads, changes and watches a user's data over Diameter, on any HSS.",
    subcommands = {PullCommand.class, UpdateCommand.class, WatchCommand.class})
final class ShCommand {}
