// The author of a line in a history.
import { h } from "../base/dom.js";
import { badge } from "./page.js";

const SOURCES = { api: "the API", hss: "the HSS", ut: "the phone" };

/** Whoever has a shared token gives a name of their own choice, which is marked as such. */
export function author({ author: whole, claimed }) {
  const [, kind, name] = whole.match(/^([^:]*):?(.*)$/s);
  const source = SOURCES[kind];
  return [
    h("strong", name || source || kind),
    name && source && ` through ${source} `,
    claimed && badge("Name not checked", "warn"),
  ];
}
