package io.shardhss.cli;

import picocli.CommandLine.Command;

/** A Diameter Sh client for people. */
@Command(
    name = "sh",
    description = "Reads, changes and watches a user's data over Diameter, on any HSS.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  hss sh pull sip:alice@ims.test forwarding",
      "  hss sh update sip:alice@ims.test forwarding '<forward/>'",
      "  hss sh watch sip:alice@ims.test forwarding"
    },
    subcommands = {PullCommand.class, UpdateCommand.class, WatchCommand.class})
final class ShCommand {}
