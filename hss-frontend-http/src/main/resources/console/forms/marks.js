// Marks the fields that are wrong, each with what to do about it.
import { h, uniqueId } from "../base/dom.js";

/** Marks every field whose own check fails, and says whether there is none. */
export function validate(form) {
  form.querySelectorAll("[aria-invalid]").forEach(unmark);
  const wrong = [...form.elements].filter((one) => one.willValidate && !one.validity.valid);
  wrong.forEach((one) =>
    mark(one, one.validity.valueMissing ? advice(one) : one.validationMessage),
  );
  wrong[0]?.focus();
  return wrong.length === 0;
}

/** The mark stays until the field is edited, or the form is sent again. */
export function mark(control, text) {
  const note = h("small.fault", { id: uniqueId() }, text);
  control.after(note);
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-errormessage", note.id);
  control.addEventListener("input", () => unmark(control), { once: true });
  unfold(control);
}

function unmark(control) {
  control.parentElement.querySelector(".fault")?.remove();
  control.removeAttribute("aria-invalid");
  control.removeAttribute("aria-errormessage");
}

function advice(control) {
  return control instanceof HTMLSelectElement ? "Choose one." : "Fill this in.";
}

function unfold(element) {
  const closed = element.closest("details:not([open])");
  if (closed) {
    closed.open = true;
    unfold(closed);
  }
}
