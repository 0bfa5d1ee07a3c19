// Recent refusals, across the cluster.
import { hereWith, parameters } from "../base/address.js";
import { get } from "../base/api.js";
import { h } from "../base/dom.js";
import { live } from "../parts/live.js";
import { card, empty, heading } from "../parts/page.js";
import { queryForm } from "../parts/query.js";
import { entries, silence } from "./entries.js";

const INTERVAL = 2000;
const LIMIT = 200;

/** The recent refusals that mention `text`, and the nodes that were `silent`. */
export function recentRefusals(text, limit) {
  return get(`/refusals${parameters({ limit, q: text })}`);
}

export async function refusals({ query: { text = "" }, signal }) {
  const nothing = () =>
    text
      ? empty("refusal", "No match", "None of the refusals that the nodes keep has these words.")
      : empty("refusal", "No refusals", "Refused requests and turned-away peers will appear here.");
  const draw = async () => {
    const found = await recentRefusals(text, LIMIT);
    return [
      h("div.stack", silence(found)),
      card({}, found.items.length > 0 ? entries("Refusals", found.items) : nothing()),
    ];
  };
  const { region, controls } = await live(draw, INTERVAL, signal);
  const about = `The requests and connections that any node has refused, and why. The newest ${LIMIT} are shown.`;
  const filter = {
    label: "Containing",
    example: "An identity, a host or a result",
    verb: "Filter",
  };
  return [
    heading("Refusals", { about, actions: controls }),
    queryForm({ ...filter, value: text }, (text) => hereWith({ text })),
    region,
  ];
}
