// The page that creates or edits a resource. A resource is described by its `noun`, `plural` and
// `path`, the `role` that may change it, the field of its `name`, its `fields`, and a `fresh` value. It may have `suggestions`,
// and may `arrange` a stored value for reading.
import { path } from "../base/address.js";
import { Problem, send } from "../base/api.js";
import { compare } from "../base/compare.js";
import { fill, h } from "../base/dom.js";
import { go } from "../base/router.js";
import { may } from "../base/session.js";
import { onSubmit, toast, toastFailure } from "../parts/dialog.js";
import { card, forRole, heading, linkButton, problem } from "../parts/page.js";
import { clash } from "./clash.js";
import { fields } from "./fields.js";
import { guard } from "./guard.js";
import { explain } from "./refusal.js";
import { deleteButton } from "./removal.js";
import { sheet } from "./sheet.js";
import { suggestions } from "./suggestions.js";

export function editor(resource) {
  return async ({ names: [name], signal }) => {
    if (!name && !may(resource.role)) {
      throw new Problem(403, `That needs the role ${resource.role}.`);
    }
    const stored = name ? await send("GET", addressOf(resource, name)) : { body: resource.fresh };
    return (
      !signal.aborted && [
        page(resource, { name }, stored, signal),
        suggestions(resource.suggestions),
      ]
    );
  };
}

/** `stored` has no `etag` when the resource is new. */
function page(resource, naming, stored, signal) {
  const isNew = !stored.etag;
  const verb = isNew ? "Create" : "Save";
  const list = `#${resource.path}`;
  const home = () => (resource.hasPage ? `#${addressOf(resource, naming.name)}` : list);
  const trouble = h("div.stack", { tabindex: -1 });
  const show = (content) => fill(trouble, content).focus();
  const report = (failure) => (failure ? show(problem(failure)) : fill(trouble));
  const initial = resource.arrange?.(stored.body) ?? stored.body;
  const { element, switcher, value } = sheet(resource, initial, report);
  const release = guard(() => compare(initial, value()).length > 0, signal);
  const form = h(
    "form.stack",
    trouble,
    isNew &&
      card(
        {},
        h("div.card-body", fields([{ ...resource.name, key: "name", required: true }], naming)),
      ),
    element,
    forRole(
      resource.role,
      h(
        "div.actions.submit",
        h("button.button.primary", verb),
        linkButton("Cancel", isNew ? list : home()),
      ),
    ),
  );
  let etag = stored.etag;

  function createAnew() {
    etag = undefined;
    form.requestSubmit();
  }

  async function save() {
    const { name } = naming;
    const address = addressOf(resource, name);
    try {
      const headers = etag ? { "If-Match": etag } : { "If-None-Match": "*" };
      await send("PUT", address, { body: value(), headers });
      release();
      toast(`${etag ? "Saved" : "Created"} ${name}.`);
      if (!signal.aborted) {
        go(home());
      }
    } catch (failure) {
      if (signal.aborted) {
        toastFailure(`${verb} ${name}`, failure);
      } else if (failure.status === 412) {
        show(await clash({ noun: resource.noun, name, address }, etag && stored.body, createAnew));
      } else {
        report(explain(form, failure));
      }
    }
  }

  onSubmit(form, save);
  const remove = !isNew && !resource.hasPage && deleteButton(resource, naming.name, etag, release);
  const title = isNew ? `New ${resource.noun}` : naming.name;
  const about = resource.about;
  return [
    heading(title, { above: [resource.plural, list], about, actions: [switcher, remove] }),
    form,
  ];
}

function addressOf(resource, name) {
  return resource.path + path`/${name}`;
}
