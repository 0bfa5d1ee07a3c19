package io.shardhss.core.procedure.s6a;

import org.jspecify.annotations.Nullable;

/**
 * What a ULR or a NOR says beside its main business. Each part is absent where it was not said.
 *
 * @param homogeneous whether all of the node's area supports IMS voice, or none of it
 */
public record TerminalInformation(
    @Nullable String imeisv, @Nullable Boolean srvcc, @Nullable Boolean homogeneous) {}
