package io.shardhss.http.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shardhss.core.model.access.AccessToken;
import io.shardhss.core.model.access.Caller;
import io.shardhss.core.model.access.PasswordHash;
import io.shardhss.core.model.access.Role;
import io.shardhss.core.model.access.User;
import io.shardhss.core.model.access.UserName;
import io.shardhss.core.procedure.provisioning.UserRequest;
import io.shardhss.core.procedure.provisioning.Users;
import java.util.random.RandomGenerator;

/** Users and their tokens. No hash is ever shown. */
public final class UserJson {
  private UserJson() {}

  public static ObjectNode of(User user) {
    ObjectNode json = Json.object().put("role", user.role().toString());
    Json.putFlag(json, "hasPassword", user.password() != null);
    Json.putFlag(json, "external", user.subject() != null);
    return json;
  }

  /** It takes back the flags that {@link #of(User)} adds, and ignores them. */
  public static UserRequest.Put user(UserName name, Json body, RandomGenerator random) {
    body.only("role", "password", "hasPassword", "external");
    return new UserRequest.Put(
        name,
        body.get("role").chosen(Role.values()),
        body.optional("password", password -> PasswordHash.of(password.text(), random)));
  }

  public static ObjectNode of(AccessToken token) {
    ObjectNode json =
        Json.object().put("id", token.id()).put("created", token.created().toString());
    Json.put(json, "expires", token.expires());
    Json.putFlag(json, "session", token.session());
    return json;
  }

  public static ObjectNode of(Users.Issued issued) {
    return of(issued.token()).put("token", issued.text());
  }

  public static ObjectNode of(Caller caller) {
    ObjectNode json =
        Json.object()
            .put("readOnly", caller.role() == Role.READ_ONLY)
            .put("role", caller.role().toString());
    Json.put(json, "user", caller.user());
    return json;
  }
}
