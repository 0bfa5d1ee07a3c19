// Reading a value through the fields of its form.
import { slot } from "./draft.js";

/** The label and the text of each field that has something to say. A field may `say` it itself. */
export function inWords(fields, value) {
  const text = ({ key, type, options, say }) => {
    const own = slot(value, key).get();
    if (say) {
      return say(own, value);
    }
    if (type === "choice") {
      return own !== undefined && options.find(([option]) => option === own)?.[1];
    }
    return own === true ? "Yes" : own && String(own);
  };
  return fields.map((field) => [field.label, text(field)]).filter(([, said]) => said);
}

/** The key and the new value of each field that differs. A flag that is off is `false`. */
export function changedFields(sections, before, after) {
  const read = ({ key, type }, value) =>
    slot(value, key).get() ?? (type === "flag" ? false : undefined);
  return sections
    .flatMap(({ fields }) => fields)
    .filter((field) => read(field, before) !== read(field, after))
    .map((field) => [field.key, read(field, after)]);
}

/** A merge patch (RFC 7396) from such pairs. */
export function patchOf(changes) {
  const patch = {};
  for (const [key, value] of changes) {
    const names = key.split(".");
    names.slice(0, -1).reduce((part, name) => (part[name] ??= {}), patch)[names.at(-1)] =
      value ?? null;
  }
  return patch;
}
