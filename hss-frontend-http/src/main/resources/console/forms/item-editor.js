// The form that edits one item of repository data. A kind of item has a `title`, and the functions
// - `load(identity)`: its `value`, the next `sequenceNumber`, and perhaps `sharedBy` and `notes`;
// - `fields(value)`: the sections of its form;
// - `save(identity, loaded, draft)`.
import { path } from "../base/address.js";
import { get, ifAbsent, Problem } from "../base/api.js";
import { compare } from "../base/compare.js";
import { fill, h } from "../base/dom.js";
import { go, refresh } from "../base/router.js";
import { may } from "../base/session.js";
import { onSubmit, toast, toastFailure } from "../parts/dialog.js";
import { difference } from "../parts/difference.js";
import { button, linkButton, notice, problem } from "../parts/page.js";
import { fields } from "./fields.js";
import { guard } from "./guard.js";
import { changedFields, inWords } from "./item-fields.js";
import { explain } from "./refusal.js";

export async function itemEditor(kind, identity, home, signal) {
  if (!may("support")) {
    throw new Problem(403, "That needs the role support.");
  }
  const opened = await kind.load(identity);
  if (signal.aborted) {
    return false;
  }
  const sections = kind.fields(opened.value);
  const draft = structuredClone(opened.value);
  const isEdited = () => changedFields(sections, opened.value, draft).length > 0;
  const release = guard(isEdited, signal);
  const trouble = h("div.stack", { tabindex: -1 });
  const form = h(
    "form.stack.item-editor",
    { oninput: kind.oninput },
    h("h2", `${kind.title}: ${identity}`),
    trouble,
    opened.sharedBy && notice("warn", sharing(opened.sharedBy)),
    opened.notes?.map((note) => notice("warn", note)),
    fields(sections, draft),
    h("div.actions.submit", h("button.button.primary", "Save"), linkButton("Cancel", home)),
  );

  /** An item that is deleted and made again can have its old sequence number, so both count. */
  async function showsRival() {
    const now = await kind.load(identity);
    const differs = compare(opened, now).length > 0;
    if (differs) {
      fill(trouble, rivalEdit(sections, opened.value, now.value)).focus();
    }
    return differs;
  }

  async function save() {
    try {
      if (await showsRival()) {
        return;
      }
      if (isEdited()) {
        await kind.save(identity, opened, draft);
      }
      release();
      toast(isEdited() ? `Saved for ${identity}.` : "Nothing was changed.");
      if (!signal.aborted) {
        go(home);
      }
    } catch (failure) {
      if (signal.aborted) {
        toastFailure("Save", failure);
      } else if (failure.status !== 409 || !(await showsRival().catch(() => false))) {
        fill(trouble, problem(explain(form, failure))).focus();
      }
    }
  }

  onSubmit(form, save);
  return form;
}

export function sharing(psi) {
  return `This comes from the shared data of ${psi}. An edit gives the user a copy of its own, which no longer follows the shared data.`;
}

export function itemAddress(identity, indication) {
  return path`/identities/${identity}/repository-data/${indication}`;
}

/** The user's own item or else the shared one, and the sequence number of the user's next update. */
export async function effectiveItem(identity, indication) {
  const item = await get(path`/identities/${identity}/effective-data/${indication}`).catch(ifAbsent);
  const isOwn = item && !item.sharedBy;
  // TS 29.328 §6.1.2.1: 65535 is followed by 1.
  return { ...item, exists: Boolean(item), sequenceNumber: isOwn ? (item.sequenceNumber % 65535) + 1 : 0 };
}

function rivalEdit(sections, opened, now) {
  const worded = (value) =>
    Object.fromEntries(
      sections.flatMap(({ label, fields }) =>
        inWords(fields, value).map(([name, text]) => [`${label}: ${name}`, text]),
      ),
    );
  return notice(
    "bad",
    h(
      "div.stack",
      h("p", "Somebody has changed it since you opened it, so nothing was saved."),
      difference(worded(opened), worded(now), ["When you opened it", "Now"]),
      h("div", button("Discard my changes and load it again", refresh)),
    ),
  );
}
