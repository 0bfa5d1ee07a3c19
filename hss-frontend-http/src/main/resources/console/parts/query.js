// A form of one field, which leads to another address.
import { h } from "../base/dom.js";
import { go } from "../base/router.js";
import { trimmed } from "../forms/formats.js";
import { labelled } from "../forms/inputs.js";

/** `linkTo` makes the address from the text. With `first`, the field has the focus at first. */
export function queryForm({ label, verb, example, first, ...attributes }, linkTo) {
  const input = h("input", {
    placeholder: example,
    "data-first": first,
    autocomplete: "off",
    spellcheck: "false",
    ...attributes,
  });
  const onsubmit = (event) => {
    event.preventDefault();
    go(linkTo(trimmed(input.value)));
  };
  return h("form.query", { onsubmit }, labelled({ label }, input), h("button.button", verb));
}
