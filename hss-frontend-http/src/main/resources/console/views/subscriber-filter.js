// Narrowing the list of subscribers, and moving such a list to another service profile.
import { parameters } from "../base/address.js";
import { send } from "../base/api.js";
import { fill, h } from "../base/dom.js";
import { count } from "../base/format.js";
import { go, refresh } from "../base/router.js";
import { fields } from "../forms/fields.js";
import { labelled } from "../forms/inputs.js";
import { confirm, toast } from "../parts/dialog.js";
import { button, forEditors } from "../parts/page.js";

const KINDS = { serviceProfile: "Service profile", apn: "APN", scscf: "S-CSCF", mme: "MME" };
const TARGET = [{ key: "to", label: "New service profile", required: true, wide: true }];

/** The filter that an address has, as an object with one field; or else undefined. */
export function filterIn(query) {
  const kind = Object.keys(KINDS).find((name) => query[name]);
  return kind && { [kind]: query[kind] };
}

export function filterForm(filter = {}) {
  const [chosen, value] = Object.entries(filter)[0] ?? [];
  const option = ([kind, text]) => h("option", { value: kind, selected: kind === chosen }, text);
  const kind = h("select", Object.entries(KINDS).map(option));
  const name = h("input", { value, autocomplete: "off", spellcheck: "false" });
  const onsubmit = (event) => {
    event.preventDefault();
    go(`#/subscribers${parameters({ [kind.value]: name.value.trim() })}`);
  };
  return h(
    "form.query",
    { onsubmit },
    labelled({ label: "Only those of" }, kind),
    labelled({ label: "Its name" }, name),
    h("button.button", "Filter"),
  );
}

export function moveButton(filter) {
  async function ask() {
    const target = {};
    const progress = h("p.muted", { role: "status" });
    let moved = 0;
    const done = await confirm({
      title: "Move these subscribers?",
      text: "All pages of this list are moved, and their S-CSCFs get the new profile.",
      verb: "Move",
      more: [fields(TARGET, target), progress],
      // Closing the dialog stops the move after the step that is under way.
      async action() {
        for (let after = ""; after !== undefined && progress.isConnected; ) {
          const step = await send("POST", "/bulk/moves", { body: { ...filter, ...target, after } });
          moved += step.body.moved;
          after = step.body.next;
          fill(progress, `Moved ${count(moved, "subscriber")} so far.`);
        }
      },
    });
    if (done || moved > 0) {
      toast(`${done ? "Moved" : "Stopped after"} ${count(moved, "subscriber")}.`);
      refresh();
    }
  }
  return forEditors(button("Move to a profile", ask));
}
