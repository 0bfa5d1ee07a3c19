package io.shardhss.core.entity.subscriber.sh;

import io.shardhss.core.entity.watcher.ObservableEvent;
import io.shardhss.core.model.data.Edits;
import io.shardhss.core.model.identity.Identity;
import io.shardhss.core.model.identity.PrivateIdentity;
import org.jspecify.annotations.Nullable;

/** An Sh-Update. It has an {@code owner} where it changes the data of a private identity. */
public record Edited(Identity identity, @Nullable PrivateIdentity owner, Edits edits, long receipt)
    implements ObservableEvent {}
