// Takes a refusal by the API to the fields that it is about, and puts it into the form's words.
// The API names a place by a JSON path, such as `publicIdentities[0].uri`, or else quotes a value.
import { Problem } from "../base/api.js";
import { sentence } from "../base/format.js";
import { mark } from "./marks.js";

const ABOUT_THE_REQUEST = [400, 404, 409];

/** The API may name these where the form has no such field. */
const OTHER_LABELS = Object.entries({
  serviceProfile: "Service profile",
  publicIdentities: "Public identities",
  privateIdentities: "Private identities",
  filterCriteria: "Initial filter criteria",
});

/** Marks the fields at fault. Gives the failure to show, which no longer has a JSON path. */
export function explain(form, failure) {
  if (!ABOUT_THE_REQUEST.includes(failure.status)) {
    return failure;
  }
  const [, start, rest] = failure.message.match(/^([\w.[\]]*)(.*)$/s);
  const holder = holderOf(form, `.${start}`);
  const fields = fieldsIn(holder ?? form);
  const text = holder ? rest.replace(/^:? */, rest[0] === ":" ? "" : "it ") : failure.message;
  const worded = withLabels(text, fieldsIn(form));
  const blamed = fields.includes(holder) ? [holder] : mentioned(fields, text);
  blamed.forEach((field) => mark(controlOf(field), sentence(worded)));
  const place = blamed.length === 1 ? blamed[0] : holder;
  return new Problem(failure.status, [titleOf(place), worded].filter(Boolean).join(": "));
}

/** The innermost field, list or item that the path leads through. Folded parts are made first. */
function holderOf(form, path) {
  const isOnTheWay = (element) => {
    const own = pathOf(element);
    return path.startsWith(own) && /^($|[.[])/.test(path.slice(own.length));
  };
  // The iteration is live, so it also meets the disclosures that it brings about.
  for (const details of form.getElementsByTagName("details")) {
    if (isOnTheWay(details)) {
      details.dispatchEvent(new Event("toggle"));
    }
  }
  return [...form.querySelectorAll("[data-field], .entry")].findLast(isOnTheWay);
}

function pathOf(element) {
  const holder = element.closest("[data-field], .entry");
  if (!holder) {
    return "";
  }
  const { dataset, parentElement: parent } = holder;
  const step = dataset.field ? `.${dataset.field}` : `[${[...parent.children].indexOf(holder)}]`;
  return pathOf(parent) + step;
}

/** The fields that the text has by name and by value; or else by value; or else the one by name. */
function mentioned(fields, text) {
  const words = text.split(/:?[\s",;()[\]]+/);
  const hasValue = (field) => {
    const { type, value } = controlOf(field);
    return type === "text" && value.split(", ").some((item) => item && words.includes(item));
  };
  const named = fields.filter((field) => words.includes(nameOf(field)));
  const choices = [
    named.filter(hasValue),
    fields.filter(hasValue),
    named.length === 1 ? named : [],
  ];
  return choices.find((some) => some.length > 0) ?? [];
}

/** Replaces the fields' names at the start of the text, and those that are no English word. */
function withLabels(text, fields) {
  const labels = new Map([...OTHER_LABELS, ...fields.map((one) => [nameOf(one), labelOf(one)])]);
  return text.replace(/(?<!\S)[a-z]\w*(?![^\s,;:])/g, (word, at) =>
    (at === 0 || /[A-Z]/.test(word)) && labels.has(word) ? `“${labels.get(word)}”` : word,
  );
}

/** Such as "sip:dave@ims.test › Service profile". */
function titleOf(element) {
  const entry = element?.closest(".entry")?.querySelector("summary");
  const own = element?.matches(".field") && labelOf(element);
  const section = element?.closest(".card")?.querySelector("h2");
  return [entry?.textContent, own].filter(Boolean).join(" › ") || section?.textContent;
}

function fieldsIn(element) {
  const selector = ".field[data-field]";
  return element.matches(selector) ? [element] : [...element.querySelectorAll(selector)];
}

function nameOf(field) {
  return field.dataset.field.split(".").at(-1);
}

function labelOf(field) {
  return field.querySelector("label").textContent;
}

function controlOf(field) {
  return field.querySelector("label").control;
}
