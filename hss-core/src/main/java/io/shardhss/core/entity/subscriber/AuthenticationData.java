package io.shardhss.core.entity.subscriber;

import io.shardhss.core.model.authentication.Secrets;
import io.shardhss.core.model.network.IpBinding;
import io.shardhss.core.model.profile.PrivateUser;
import org.jspecify.annotations.Nullable;

/**
 * What a private identity can be authenticated by.
 *
 * @param fresh whether no vector has been issued yet for this card and this identity
 * @param stage the subscriber's {@code Provisioning.stage}
 */
public record AuthenticationData(
    PrivateUser user, @Nullable Secrets secrets, IpBinding binding, boolean fresh, long stage) {
  public static AuthenticationData of(Subscriber state, PrivateUser user) {
    return new AuthenticationData(
        user,
        state.provisioning().current().secrets(),
        state.packetCore().device(user.id()).network().ipBinding(),
        !state.authentication().sequences().containsKey(user.id()),
        state.provisioning().stage());
  }
}
