// Turns the description of a form into controls. A field's `type` is "text" unless it says
// otherwise. The types here hold other `fields`; those of inputs.js hold one value.
import { fill, h } from "../base/dom.js";
import { icon } from "../parts/icon.js";
import { button, card, disclosure } from "../parts/page.js";
import { slot } from "./draft.js";
import { INPUTS, labelled } from "./inputs.js";
import { permissions } from "./permissions.js";

const OPEN_AT_MOST = 4;

const GROUPS = {
  section: (field, object) =>
    card(
      { title: field.label },
      h(
        "div.card-body.stack",
        field.hint && h("p.muted", field.hint),
        fields(field.fields, object),
      ),
    ),

  /** The rarer fields, folded away unless one has a value. */
  more(field, object) {
    const used = field.fields.some(({ key }) => key && slot(object, key).get() !== undefined);
    return h(
      "div.whole",
      disclosure(field.label, () => fields(field.fields, object), used),
    );
  },

  /** Objects, each a `noun`. `fresh` makes a new one from the others, and `title` names one. */
  list(field, object) {
    const place = slot(object, field.key);
    const all = () => place.get() ?? [];
    const remove = (item) => {
      place.set(all().filter((other) => other !== item));
      add.focus();
    };
    const add = button([icon("add"), `Add ${field.noun}`], () => {
      const item = field.fresh?.(all()) ?? {};
      place.set([...all(), item]);
      entries.append(entry(field, item, true, remove));
      focusIn(entries.lastChild);
    });
    const open = all().length <= OPEN_AT_MOST;
    const entries = h(
      "div.stack",
      all().map((item) => entry(field, item, open, remove)),
    );
    return h("div.whole.stack", { "data-field": field.key }, entries, h("div", add));
  },

  /** An object that may be absent: a `noun`, which starts as `fresh()`. */
  optional(field, object) {
    const place = slot(object, field.key);
    const element = h("div.whole", { "data-field": field.key });
    const change = (value) => () => {
      place.set(value());
      focusIn(draw());
    };
    const present = () =>
      h(
        "fieldset.stack",
        h("legend", field.label),
        fields(field.fields, place.get()),
        h(
          "div",
          button(
            `Remove ${field.noun}`,
            change(() => undefined),
            "quiet",
          ),
        ),
      );
    const absent = () => button([icon("add"), `Add ${field.noun}`], change(field.fresh));
    const draw = () => fill(element, place.get() ? present() : absent());
    return draw();
  },

  /** Exactly one of the `cases`, each with a `label`, the `keys` that it owns, and `fields`. */
  oneOf(field, object) {
    let chosen = field.cases.find(({ keys }) => keys[0] in object) ?? field.cases[0];
    const inputs = h("div.contents", controls(chosen.fields, object));
    const onchange = ({ target }) => {
      chosen.keys.forEach((key) => delete object[key]);
      chosen = field.cases[target.selectedIndex];
      fill(inputs, controls(chosen.fields, object));
    };
    const options = field.cases.map((one) => h("option", { selected: one === chosen }, one.label));
    return [labelled(field, h("select", { onchange }, options)), inputs];
  },

  permissions,
};

export function fields(descriptions, object) {
  return h("div.fields", controls(descriptions, object));
}

function controls(descriptions, object) {
  return descriptions.map(({ type = "text", ...field }) =>
    type in GROUPS ? GROUPS[type](field, object) : INPUTS[type](field, slot(object, field.key)),
  );
}

/** One item of a list. Its title follows what is typed. */
function entry(field, item, open, onRemove) {
  const title = h("span");
  const remover = button(
    "Remove",
    () => {
      element.remove();
      onRemove(item);
    },
    "quiet",
  );
  const rename = () => {
    title.textContent = field.title(item) || `New ${field.noun}`;
    remover.ariaLabel = `Remove ${title.textContent}`;
  };
  const content = disclosure(title, () => fields(field.fields, item), open);
  const element = h("div.entry", { oninput: rename, onchange: rename }, content, remover);
  rename();
  return element;
}

function focusIn(element) {
  element.querySelector("input, select, button").focus();
}
