// A subscriber's supplementary services in plain words, and the way to their editors.
import { parameters, path } from "../../base/address.js";
import { Problem } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { itemEditor, sharing } from "../../forms/item-editor.js";
import { inWords } from "../../forms/item-fields.js";
import { operatorBarring } from "../../forms/odb.js";
import { binaryOption, xmlOption } from "../../forms/telephony.js";
import { badge, card, empty, facts, forRole, linkButton, notice } from "../../parts/page.js";
import { chosenGroup } from "./groups.js";

const KINDS = [xmlOption, binaryOption, operatorBarring];
const WHICH_OPTION = "Use the format that your telephony server reads. Phones can change only XML.";
const BOTH = "There are two formats, which do not follow each other. Edit the one that is in use.";

export async function services(visit) {
  const { identity, chips } = chosenGroup(visit);
  const editorOf = (kind) =>
    path`#/subscribers/${visit.id}/services/${kind.indication}` + parameters({ identity });
  const [xml, binary, odb] = await Promise.all(
    KINDS.map(async (kind) => ({ kind, ...(await kind.load(identity).catch(unlessCorrupt)) })),
  );
  const options = [xml, binary].filter(({ exists }) => exists);
  const offers = forRole(
    "support",
    linkButton("Set up in XML", editorOf(xmlOption), "primary"),
    linkButton("Set up in binary", editorOf(binaryOption)),
  );
  return [
    chips,
    options.length > 1 && notice("warn", BOTH),
    options.length === 0 && card({}, empty("data", "No telephony services", WHICH_OPTION, offers)),
    [...options, odb].map((item) => summary(item, editorOf(item.kind))),
  ];
}

export function servicesEditor(visit) {
  const kind = KINDS.find(({ indication }) => indication === visit.names[1]);
  if (!kind) {
    throw new Problem(404, "The console has no such page.");
  }
  const { identity } = chosenGroup(visit);
  const home = path`#/subscribers/${visit.id}/services` + parameters({ identity });
  return itemEditor(kind, identity, home, visit.signal);
}

function summary({ kind, value, sharedBy, notes = [], corrupt }, editor) {
  const aside = [
    sharedBy && badge(`Shared by ${sharedBy}`, "accent"),
    !corrupt && forRole("support", linkButton(kind.verb, editor)),
  ];
  const section = ({ label, fields }) => {
    const said = Object.fromEntries(inWords(fields, value));
    return Object.keys(said).length > 0 && h("div.stack", h("h3", label), facts(said));
  };
  const sections = corrupt ? [] : kind.fields(value).map(section).filter(Boolean);
  return card(
    { title: kind.title, aside },
    h(
      "div.card-body.stack.services",
      corrupt && notice("warn", `It cannot be read: ${corrupt}. Mend it under “Service data”.`),
      sharedBy && h("p.muted", sharing(sharedBy)),
      sections,
      !corrupt && sections.length === 0 && h("p.muted", kind.nothing),
      notes.map((note) => notice("warn", note)),
    ),
  );
}

function unlessCorrupt(failure) {
  if (failure.status !== 409) {
    throw failure;
  }
  return { exists: true, corrupt: failure.message };
}
