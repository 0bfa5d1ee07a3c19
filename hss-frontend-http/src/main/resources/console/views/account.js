// Who is signed in, with the ways to change the password and to sign out.
import { send, sendOpenly } from "../base/api.js";
import { h } from "../base/dom.js";
import { begin, end, session } from "../base/session.js";
import { fields } from "../forms/fields.js";
import { ROLES } from "../forms/user.js";
import { confirm, toast } from "../parts/dialog.js";
import { badge, button } from "../parts/page.js";

const PASSWORDS = [
  { key: "password", label: "Present password", type: "secret", required: true, fill: "current-password" },
  { key: "newPassword", label: "New password", type: "secret", required: true },
];

export function account() {
  return h(
    "div.actions",
    session.role !== "admin" && badge(ROLES.get(session.role), "warn"),
    session.name && h("span.muted.who", session.name),
    session.hasPassword && button("Password", changePassword),
    button("Sign out", signOut),
  );
}

/** The tab forgets the token even if the node cannot be told. */
async function signOut() {
  if (session.isOwn) {
    await send("DELETE", "/token", { as: { ...session } }).catch(() => {});
  }
  end();
}

async function changePassword() {
  const given = { name: session.name };
  const done = await confirm({
    title: "Change your password?",
    text: "Your other sessions end.",
    verb: "Change",
    more: fields(PASSWORDS, given),
    async action() {
      const { token } = await sendOpenly("POST", "/sign-in", given);
      begin({ ...session, token });
    },
  });
  if (done) {
    toast("Your password is changed.");
  }
}
