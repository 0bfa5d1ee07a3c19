// The page that asks for a password or a token, or leads to the OpenID provider.
import { Problem, send, sendOpenly } from "../base/api.js";
import { fill, h } from "../base/dom.js";
import { leaveForProvider, returnFromProvider } from "../base/oidc.js";
import { begin, session } from "../base/session.js";
import { fields } from "../forms/fields.js";
import { onSubmit } from "../parts/dialog.js";
import { button, notice, problem } from "../parts/page.js";

/** What a token can be made of. */
const PRINTABLE = /^[ -~]*$/;

const WITH_PASSWORD = [
  { key: "name", label: "User", required: true },
  { key: "password", label: "Password", type: "secret", required: true, fill: "current-password" },
];

const WITH_TOKEN = [
  {
    key: "token",
    label: "API token",
    type: "secret",
    format: "text",
    required: true,
    hint: "Your own, the value of HSS_API_TOKEN, or the file api-token in the node’s data folder.",
  },
  {
    key: "name",
    label: "Your name",
    pattern: ".{0,128}",
    hint: "Optional. With a shared token, the history shows it as not checked.",
  },
];

export function signIn(onSignedIn) {
  const trouble = h("div.stack", session.notice && notice("warn", session.notice));
  const report = (failure) => fill(trouble, problem(failure));
  const enter = (attempt) => attempt.then(identify).then(begin).then(onSignedIn, report);
  const form = (descriptions, verb, attempt) => {
    const given = {};
    const element = h("form.stack", fields(descriptions, given), h("button.button.primary", verb));
    onSubmit(element, () => enter(attempt(given)));
    return element;
  };
  const provider = h("div.stack");
  const leave = () => leaveForProvider().catch(report);
  sendOpenly("GET", "/sign-in").then(
    ({ oidc }) => fill(provider, oidc && button("Sign in with single sign-on", leave)),
    report,
  );
  const returning = returnFromProvider();
  if (returning) {
    enter(returning);
  }
  document.title = "Sign in · ShardHSS";
  return h(
    "main.sign-in",
    h(
      "div.card.stack",
      h("img", { src: "/console/icon.svg", alt: "", width: 44, height: 44 }),
      h("h1", "Sign in to ShardHSS"),
      trouble,
      provider,
      form(WITH_PASSWORD, "Sign in with a password", async (given) => ({
        ...(await sendOpenly("POST", "/sign-in", given)),
        hasPassword: true,
      })),
      h("hr"),
      form(WITH_TOKEN, "Sign in", async (given) => given),
    ),
  );
}

/** `isOwn` says that the sign-in has made the token, so that signing out may revoke it. */
async function identify({ token, name, session: isOwn, hasPassword }) {
  const wrong = new Problem(401, "The node does not accept this token.");
  if (!PRINTABLE.test(token)) {
    throw wrong;
  }
  const { body } = await send("GET", "/token", { as: { token, name } }).catch((failure) => {
    throw failure.status === 401 ? wrong : failure;
  });
  return { token, isOwn, hasPassword, name: body.user ?? name, role: body.role };
}
