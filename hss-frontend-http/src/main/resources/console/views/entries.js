// The table of a trace, and of refusals.
import { parameters } from "../base/address.js";
import { h } from "../base/dom.js";
import { instant, number, some, words } from "../base/format.js";
import { badge, link, notice } from "../parts/page.js";
import { table, twoLines } from "../parts/table.js";

const COLUMNS = {
  Time: (entry) => twoLines(instant(entry.at), entry.node),
  Command: (entry) => twoLines(entry.command ?? "Connection", entry.subject),
  Peer: (entry) => twoLines(entry.originHost ?? entry.peer, way(entry)),
  Identity: ({ identity }) => identity && link(`#/search${parameters({ q: identity })}`, identity),
  Result: result,
  ms: ({ millis }) => millis !== undefined && number(millis),
};

export function entries(label, rows) {
  // Two entries may be alike in every field, and each needs a key of its own.
  const seen = new Map();
  const key = (entry) => {
    const name = `${entry.at} ${entry.node}`;
    return `${name} ${seen.set(name, (seen.get(name) ?? 0) + 1).get(name)}`;
  };
  return h("div.entries", table(label, COLUMNS, rows, { key, numeric: ["ms"] }));
}

/** A warning about the nodes that did not answer. */
export function silence({ silent }) {
  const text = `No answer from ${some(silent)}, so what happens there is missing.`;
  return silent.length > 0 && notice("warn", text);
}

function way({ originHost, peer, address }) {
  return originHost && peer && originHost !== peer ? `through ${peer}` : address;
}

function result({ kind, dialled, result, experimental, resultName = "", refused, detail, step }) {
  const name = words(resultName.replace(/^DIAMETER_(ERROR_)?/, ""));
  const uncoded = kind === "connection" ? (dialled ? "Dial failed" : "Turned away") : "No answer";
  const text = result ? `${experimental ? "E" : ""}${result} ${name}` : uncoded;
  return [
    badge(text, refused ? "bad" : "good"),
    detail && h("p.detail", detail),
    step && h("small", step),
  ];
}
