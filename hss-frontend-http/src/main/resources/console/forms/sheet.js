// One value, edited through its form or as JSON.
import { Problem } from "../base/api.js";
import { isObject } from "../base/compare.js";
import { fill, h } from "../base/dom.js";
import { may } from "../base/session.js";
import { button, card } from "../parts/page.js";
import { fields } from "./fields.js";
import { labelled } from "./inputs.js";
import { masking } from "./secrets.js";

/** Gives the `element`, its `switcher`, and `value()`, which throws while the JSON is wrong. */
export function sheet({ fields: descriptions, role }, initial, report) {
  let draft = structuredClone(initial);
  let text;
  const element = h("div");
  const { replacer, reviver } = masking();
  const value = () => (text ? parse(text.value, reviver) : draft);

  function asForm() {
    const form = formOf(descriptions, draft);
    text = undefined;
    return h("fieldset.bare", { disabled: !may(role) }, form);
  }

  function asJson() {
    const json = JSON.stringify(draft, replacer, 2);
    text = h("textarea.json", { spellcheck: "false", readonly: !may(role) }, json);
    const field = { label: "JSON", hint: "Every field, as the HTTP API takes it." };
    return card({}, h("div.card-body", labelled(field, text)));
  }

  function show(view) {
    try {
      draft = value();
      fill(element, view());
      buttons.forEach((one, own) => one.setAttribute("aria-pressed", own === view));
      report();
    } catch (failure) {
      report(failure);
    }
  }

  const buttons = new Map([
    [asForm, button("Form", () => show(asForm))],
    [asJson, button("JSON", () => show(asJson))],
  ]);
  show(asForm);
  const switcher = h("div.switch", { role: "group", "aria-label": "View" }, [...buttons.values()]);
  return { element, switcher, value };
}

function formOf(descriptions, draft) {
  try {
    return fields(descriptions, draft);
  } catch {
    throw new Problem(
      400,
      "The form cannot show this JSON: a list or an object is something else.",
    );
  }
}

function parse(text, reviver) {
  let value;
  try {
    value = JSON.parse(text, reviver);
  } catch (failure) {
    throw new Problem(400, `This is not JSON: ${failure.message}`);
  }
  if (!isObject(value)) {
    throw new Problem(400, "The JSON must be an object.");
  }
  return value;
}
