// Keeps the keys and passwords that were typed into a form out of its JSON view.

const NAMES = ["k", "op", "opc", "password"];

/** Gives the `replacer` that hides them in JSON.stringify, and the `reviver` for JSON.parse. */
export function masking() {
  const hidden = new Map();
  return {
    replacer(name, value) {
      if (!NAMES.includes(name) || typeof value !== "string") {
        return value;
      }
      const mask = `(hidden ${hidden.size + 1})`;
      hidden.set(mask, value);
      return mask;
    },
    reviver: (name, value) => (NAMES.includes(name) ? (hidden.get(value) ?? value) : value),
  };
}
