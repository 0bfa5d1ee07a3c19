// The list of service profiles, with their criteria in words.
import { path } from "../base/address.js";
import { h } from "../base/dom.js";
import { count, some } from "../base/format.js";
import { byPriority, condition, profile } from "../forms/profile.js";
import { card, link } from "../parts/page.js";
import { table } from "../parts/table.js";
import { listing } from "./listing.js";

const CRITERIA_SHOWN = 5;

const HANDLING = { SESSION_CONTINUED: "Continue", SESSION_TERMINATED: "End the session" };

const COLUMNS = {
  Priority: ({ priority }) => String(priority),
  Server: ({ serverName }) => serverName,
  When: ({ trigger }) => (trigger ? formula(trigger) : "Always"),
  "If it fails": ({ defaultHandling }) => HANDLING[defaultHandling],
  DSAI: ({ dsaiTags = [] }) => some(dsaiTags),
};

export const profiles = listing(
  profile,
  {
    picture: "profile",
    about: "The filter criteria that send a user’s SIP requests to application servers.",
    advice: "One profile is shared by any number of identities.",
  },
  (items) => items.map(summary),
);

function summary({ name, filterCriteria, sharedIfcSets }) {
  const shown = byPriority(filterCriteria).slice(0, CRITERIA_SHOWN);
  const rest = filterCriteria.length - shown.length;
  const notes = [
    rest > 0 && `${count(rest, "other")} not shown`,
    sharedIfcSets ? `With shared iFC sets: ${some(sharedIfcSets)}` : !shown[0] && "No criteria",
  ];
  const note = notes.filter(Boolean).join(" · ");
  return card(
    { title: link(path`#/service-profiles/${name}`, name), aside: note && h("span.muted", note) },
    shown.length > 0 && h("div.even", table(`Criteria of ${name}`, COLUMNS, shown)),
  );
}

function formula({ cnf, points }) {
  const [inner, outer] = cnf ? [" or ", " and "] : [" and ", " or "];
  const numbers = [...new Set(points.flatMap(({ groups }) => groups))];
  const group = (number) => {
    const parts = points.filter(({ groups }) => groups.includes(number)).map(condition);
    return parts.length > 1 && numbers.length > 1 ? `(${parts.join(inner)})` : parts.join(inner);
  };
  return h("span.clamped", numbers.map(group).join(outer));
}
