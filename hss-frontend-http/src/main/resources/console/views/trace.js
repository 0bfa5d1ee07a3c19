// One identity's requests and notifications, as they happen.
import { parameters, path } from "../base/address.js";
import { get } from "../base/api.js";
import { h } from "../base/dom.js";
import { number } from "../base/format.js";
import { live } from "../parts/live.js";
import { card, empty, heading, notice, problem } from "../parts/page.js";
import { queryForm } from "../parts/query.js";
import { entries, silence } from "./entries.js";

const INTERVAL = 1000;
const KEPT = 200;

export async function trace({ query: { identity }, signal }) {
  const advice = "It need not be provisioned. A subscriber’s id stands for all its identities.";
  const { region, controls } = identity
    ? await live(follower(identity), INTERVAL, signal).catch((why) => ({ region: problem(why) }))
    : { region: card({}, empty("trace", "Name an identity", advice)) };
  const about = `One identity’s requests and notifications on every node. The last ${KEPT} are kept.`;
  const field = { label: "Identity or subscriber", example: "sip:alice@ims.test", verb: "Follow" };
  return [
    heading("Trace", { about, actions: controls }),
    queryForm(
      { ...field, value: identity, first: !identity },
      (text) => `#/trace${parameters({ identity: text })}`,
    ),
    region,
  ];
}

function follower(identity) {
  let rows = [];
  let missed = 0;
  let interrupted = false;
  let after;
  return async () => {
    const news = await get(path`/trace/${identity}` + parameters({ after }));
    after = news.next;
    missed += news.missed;
    interrupted ||= news.interrupted;
    missed += Math.max(0, news.items.length - KEPT);
    rows = [...news.items.reverse(), ...rows].slice(0, KEPT);
    const waiting = `Whatever is asked about ${identity} from now on appears here.`;
    return [
      h(
        "div.stack",
        silence(news),
        interrupted && notice("warn", "The trace was interrupted, so entries may be missing."),
        missed > 0 && notice("warn", `Entries that came too fast to be shown: ${number(missed)}.`),
      ),
      card({}, rows.length > 0 ? entries("Trace", rows) : empty("trace", "Listening", waiting)),
    ];
  };
}
