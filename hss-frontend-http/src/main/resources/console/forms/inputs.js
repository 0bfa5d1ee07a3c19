// The fields that hold one value. Each has a `key` and a `label`, and may have a `hint`, an
// `example`, the name of a `format`, and the flags `required` and `wide`.
import { h, uniqueId } from "../base/dom.js";
import { FORMATS, integer } from "./formats.js";

export const INPUTS = {
  /** `suggest` names one of the editor's lists of suggestions. */
  text: (field, slot) => typed(field, slot, { list: field.suggest, pattern: field.pattern }),

  /** The API never gives it, and keeps the stored one when it is left out. */
  secret: (field, slot) =>
    typed({ format: "verbatim", ...field }, slot, {
      type: "password",
      autocomplete: field.fill ?? "new-password",
    }),

  /** A whole number, from `min` to `max`. */
  number: (field, slot) => typed(field, slot, { inputmode: "numeric" }, { format: integer(field) }),

  /** A list, separated by commas. */
  words: (field, slot) => typed(field, slot, { list: field.suggest }, { separator: "," }),

  numbers: (field, slot) => typed(field, slot, {}, { format: integer(field), separator: /[,\s]/ }),

  lines(field, slot) {
    const oninput = ({ target }) => slot.set(target.value);
    return labelled(field, h("textarea", { rows: 2, spellcheck: "false", oninput }, slot.get()));
  },

  flag(field, slot) {
    const onchange = ({ target }) => slot.set(target.checked || undefined);
    const box = h("input", { type: "checkbox", checked: slot.get() === true, onchange });
    return h("label.flag", box, field.label);
  },

  /** `options` are pairs of a value and its text. A value that is not among them is kept. */
  choice(field, slot) {
    const value = slot.get();
    const known = field.options.some(([option]) => option === value);
    const options = known ? field.options : [[value, String(value ?? "")], ...field.options];
    const onchange = ({ target }) => slot.set(options[target.selectedIndex][0]);
    const option = ([own, text]) => h("option", { selected: own === value }, text);
    return labelled(
      field,
      h("select", { required: field.required, onchange }, options.map(option)),
    );
  },

  /** A list of any of the `options`, which are pairs of a value and its text. */
  subset(field, slot) {
    const boxes = new Map(
      field.options.map(([value, text]) => {
        const box = h("input", { type: "checkbox", checked: slot.get()?.includes(value) });
        return [value, h("label.flag", box, text)];
      }),
    );
    const onchange = () =>
      slot.set([...boxes.keys()].filter((value) => boxes.get(value).control.checked));
    return h(
      "fieldset.bare.subset",
      { onchange },
      h("legend", field.label),
      h("div", [...boxes.values()]),
      field.hint && h("small", field.hint),
    );
  },
};

export function labelled({ key, label, hint, required, wide }, control) {
  control.id = uniqueId();
  const help = hint && h("small", { id: uniqueId() }, hint);
  if (help) {
    control.setAttribute("aria-describedby", help.id);
  }
  const name = h(required ? "label.required" : "label", { for: control.id }, label);
  return h(wide ? "div.field.wide" : "div.field", { "data-field": key }, name, control, help);
}

/** With a `separator` the value is a list. Only what is typed is checked, never a stored value. */
function typed(field, slot, attributes, reading = {}) {
  const { format = FORMATS[field.format ?? "text"], separator } = reading;
  const items = () => input.value.split(separator).map(format.tidy).filter(Boolean);
  const complaint = () => {
    const wrong = items().find((item) => !format.fits(item));
    if (wrong) {
      return separator ? `“${wrong}” is not ${format.expected}.` : `Enter ${format.expected}.`;
    }
    return field.required && items().length === 0 ? "Fill this in." : "";
  };
  const input = h("input", {
    value: [slot.get() ?? []].flat().join(", "),
    placeholder: field.example,
    required: field.required,
    autocomplete: "off",
    spellcheck: "false",
    oninput() {
      const values = items().map(format.value);
      slot.set(separator ? values : values[0]);
      input.setCustomValidity(complaint());
    },
    // The field ends up showing what will be sent.
    onchange: () => input.validity.valid && (input.value = items().join(", ")),
    ...attributes,
  });
  return labelled(field, input);
}
