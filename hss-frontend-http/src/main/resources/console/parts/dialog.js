// Asking before a change, and telling after it.
import { fill, h, uniqueId } from "../base/dom.js";
import { sentence } from "../base/format.js";
import { currentVisit } from "../base/router.js";
import { validate } from "../forms/marks.js";
import { explain } from "../forms/refusal.js";
import { button, loading, problem } from "./page.js";

const TOAST_TIME = 5000;
const FAILURE_TIME = 30_000;
let toastTimer;

/**
 * Asks, and on a yes runs `action`, whose failure is shown in the dialog. Gives a promise of
 * whether it was done.
 *
 * - With `typing`, that text has to be typed first.
 * - `preview` is a promise of the `content` that shows the effect. Its flag `isFutile` bars the
 *   yes, and `isDangerous` does what `danger` does.
 * - A request cannot be called back, so the dialog cannot be cancelled while `action` runs.
 * - The dialog goes with its view. The promise then never settles, so that the caller does nothing
 *   to the next view, and a toast tells how a running action has ended.
 */
export function confirm({ action = async () => {}, ...question }) {
  const { title, verb } = question;
  const visit = currentVisit();
  const { promise, resolve } = Promise.withResolvers();
  const trouble = h("div.stack");
  const no = button("Cancel", () => finish(false));
  const dialog = dialogOf(question, trouble, no);
  const form = dialog.querySelector("form");
  let running = false;

  function finish(done) {
    dialog.close();
    dialog.remove();
    if (!visit.aborted) {
      resolve(done);
    }
  }

  async function run() {
    running = true;
    no.disabled = true;
    fill(trouble, h("p.muted", "It has been sent, and cannot be cancelled."));
    try {
      await action();
      finish(true);
      if (visit.aborted) {
        toast(`“${title.replace(/\?$/, "")}” has been done.`);
      }
    } catch (failure) {
      const explained = explain(form, failure);
      fill(trouble, !form.querySelector("[aria-invalid]") && problem(explained));
      if (visit.aborted) {
        toastFailure(verb, failure);
      }
    }
    running = false;
    no.disabled = false;
  }

  onSubmit(form, run);
  // A browser lets no page refuse a second Escape, so the dialog is opened again instead.
  dialog.addEventListener("close", () =>
    running && dialog.isConnected ? dialog.showModal() : finish(false),
  );
  visit.addEventListener("abort", () => finish(false));
  document.body.append(dialog);
  dialog.showModal();
  return promise;
}

function dialogOf({ title, text, verb, danger, typing, more, preview }, trouble, no) {
  const [titleId, textId] = [uniqueId(), uniqueId()];
  const style = danger ? "destructive" : "primary";
  const yes = h(`button.button.${style}`, { disabled: Boolean(typing || preview) }, verb);
  const oninput = ({ target }) => (yes.disabled = target.value.trim() !== typing.trim());
  const effect = preview && h("div.stack.preview", loading());
  preview?.then(
    ({ content, isFutile, isDangerous }) => {
      fill(effect, content);
      yes.disabled = Boolean(isFutile);
      yes.classList.toggle("destructive", Boolean(danger || isDangerous));
    },
    (failure) => fill(effect, problem(failure)),
  );
  const form = h(
    "form.stack",
    h("h2", { id: titleId }, title),
    h("p.muted", { id: textId }, text),
    effect,
    typing &&
      h(
        "label.field",
        h("span", "Type ", h("code", typing), " to confirm"),
        h("input", { oninput, autocomplete: "off", spellcheck: "false" }),
      ),
    more,
    trouble,
    h("div.actions", no, yes),
  );
  return h("dialog", { "aria-labelledby": titleId, "aria-describedby": textId }, form);
}

/**
 * Marks the fields that are wrong, or else runs `work`. Meanwhile the form takes no input, which
 * would be lost, and no second submission.
 */
export function onSubmit(form, work) {
  form.noValidate = true;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!form.hasAttribute("aria-busy") && validate(form)) {
      const unlock = lock(form);
      await work().finally(unlock);
    }
  });
}

/** Gives the function that unlocks it, and puts the focus on what is wrong or back where it was. */
function lock(form) {
  const focused = document.activeElement;
  const selector = "input, select, textarea, button:not(form > .actions > *)";
  const controls = [...form.querySelectorAll(selector)].filter(({ disabled }) => !disabled);
  const set = (busy) => {
    form.ariaBusy = busy ? "true" : null;
    controls.forEach((control) => (control.disabled = busy));
  };
  set(true);
  return () => {
    set(false);
    const hasMovedOn = ![document.body, focused].includes(document.activeElement);
    (form.querySelector("[aria-invalid]") ?? (hasMovedOn ? undefined : focused))?.focus();
  };
}

export function toast(text, time = TOAST_TIME) {
  const place = document.getElementById("toast");
  fill(place, h("p", text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(place), time);
}

/** For a request that has failed after its view was left. */
export function toastFailure(verb, failure) {
  toast(`“${verb}” has failed. ${sentence(failure.message)}`, FAILURE_TIME);
}
