// The form that asks for the token.
import { Problem, send } from "../base/api.js";
import { fill, h } from "../base/dom.js";
import { begin, session } from "../base/session.js";
import { fields } from "../forms/fields.js";
import { onSubmit } from "../parts/dialog.js";
import { notice, problem } from "../parts/page.js";

/** What a token can be made of. */
const PRINTABLE = /^[ -~]*$/;

const FIELDS = [
  {
    key: "token",
    label: "API token",
    type: "secret",
    format: "text",
    required: true,
    hint: "The value of HSS_API_TOKEN, or the file api-token in the node’s data folder.",
  },
  {
    key: "name",
    label: "Your name",
    pattern: ".{0,128}",
    hint: "Optional. History shows it as the author of your changes.",
  },
];

export function signIn(onSignedIn) {
  const given = {};
  const trouble = h("div.stack", session.notice && notice("warn", session.notice));
  const form = h(
    "form.card.stack",
    h("img", { src: "/console/icon.svg", alt: "", width: 44, height: 44 }),
    h("h1", "Sign in to ShardHSS"),
    trouble,
    fields(FIELDS, given),
    h("button.button.primary", "Sign in"),
  );
  onSubmit(form, () =>
    check(given)
      .then(begin)
      .then(onSignedIn, (failure) => fill(trouble, problem(failure))),
  );
  document.title = "Sign in · ShardHSS";
  return h("main.sign-in", form);
}

async function check(user) {
  const wrong = new Problem(401, "The node does not accept this token.");
  if (!PRINTABLE.test(user.token)) {
    throw wrong;
  }
  const { body } = await send("GET", "/token", { as: user }).catch((failure) => {
    throw failure.status === 401 ? wrong : failure;
  });
  return { ...user, readOnly: body.readOnly };
}
