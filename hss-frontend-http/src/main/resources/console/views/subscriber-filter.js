// Narrowing the list of subscribers, and moving such a list to another service profile.
import { parameters } from "../base/address.js";
import { get, Problem, send } from "../base/api.js";
import { fill, h } from "../base/dom.js";
import { count } from "../base/format.js";
import { go, refresh } from "../base/router.js";
import { fields } from "../forms/fields.js";
import { trimmed } from "../forms/formats.js";
import { labelled } from "../forms/inputs.js";
import { suggestions } from "../forms/suggestions.js";
import { confirm, toast } from "../parts/dialog.js";
import { button, forRole, linkButton } from "../parts/page.js";

/** `scope` says in words whom a move takes. */
const KINDS = {
  serviceProfile: {
    title: "Service profile",
    list: "profiles",
    scope: (name) => `Every identity with the service profile ${name}`,
  },
  apn: {
    title: "APN",
    list: "apns",
    scope: (name) => `Every identity of every subscriber with the APN ${name}`,
  },
  scscf: {
    title: "S-CSCF",
    example: "sip:scscf.ims.test",
    scope: (name) => `Every identity of every subscriber at the S-CSCF ${name}`,
  },
  mme: {
    title: "MME",
    example: "mme.epc.test",
    scope: (name) => `Every identity of every subscriber at the MME ${name}`,
  },
};

const POLL_EVERY = 500;

const TARGET = [
  { key: "to", label: "New service profile", suggest: "profiles", required: true, wide: true },
];

/** The filter that an address has, as an object with one field; or else undefined. */
export function filterIn(query) {
  const kind = Object.keys(KINDS).find((name) => query[name]);
  return kind && { [kind]: query[kind] };
}

export function filterForm(filter = {}) {
  const [chosen, value] = Object.entries(filter)[0] ?? [];
  const option = ([kind, { title }]) =>
    h("option", { value: kind, selected: kind === chosen }, title);
  const suit = () => {
    const { list = "", example = "" } = KINDS[kind.value];
    name.setAttribute("list", list);
    name.placeholder = example;
  };
  const kind = h("select", { onchange: suit }, Object.entries(KINDS).map(option));
  const name = h("input", { value, autocomplete: "off", spellcheck: "false" });
  suit();
  const onsubmit = (event) => {
    event.preventDefault();
    go(`#/subscribers${parameters({ [kind.value]: trimmed(name.value) })}`);
  };
  return h(
    "form.query.filter",
    { onsubmit },
    labelled({ label: "Filter by" }, kind),
    labelled({ label: "Name" }, name),
    h("button.button", "Filter"),
    chosen && linkButton("Show all", "#/subscribers"),
    suggestions(["profiles", "apns"]),
  );
}

export function moveButton(filter) {
  const [[kind, name]] = Object.entries(filter);
  async function ask() {
    const target = {};
    const progress = h("p.muted", { role: "status" });
    let move;
    const done = await confirm({
      title: "Move these subscribers?",
      text: `${KINDS[kind].scope(name)} gets the new profile, also those on other pages. Their S-CSCFs are told.`,
      verb: "Move",
      more: [fields(TARGET, target), progress],
      async action() {
        move = (await send("POST", "/bulk/moves", { body: { ...filter, ...target } })).body;
        while (!move.done) {
          const moved = count(move.moved, "subscriber");
          fill(progress, `Moved ${moved} so far. The move goes on if you leave this page.`);
          await new Promise((resolve) => setTimeout(resolve, POLL_EVERY));
          move = await get(`/bulk/moves/${move.id}`);
        }
        if (move.problem) {
          throw new Problem(500, `The move has ended early, after ${move.moved}: ${move.problem}.`);
        }
      },
    });
    if (done) {
      toast(`Moved ${count(move.moved, "subscriber")}.`);
      refresh();
    }
  }
  return forRole("provisioning", button("Move to a profile", ask));
}
