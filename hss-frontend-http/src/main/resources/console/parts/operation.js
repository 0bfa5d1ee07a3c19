// A button that asks, sends one request, and shows the result.
import { send } from "../base/api.js";
import { refresh } from "../base/router.js";
import { fields } from "../forms/fields.js";
import { suggestions } from "../forms/suggestions.js";
import { confirm, toast } from "./dialog.js";
import { button, forRole } from "./page.js";

export { digits } from "../forms/formats.js";

/**
 * `inputs` are the fields of the dialog. `request` makes the [method, path, body] from their values.
 * `then` gets the answer's body, and by default shows the page anew. It is offered to the `role`.
 */
export function operation(
  verb,
  { inputs = [], request, done, style, then = refresh, ...question },
) {
  const { role = "provisioning" } = question;
  async function ask() {
    const values = {};
    let answer;
    const made = await confirm({
      ...question,
      verb,
      more: [
        inputs.length > 0 && fields(inputs, values),
        suggestions(inputs.flatMap(({ suggest }) => suggest ?? [])),
      ],
      async action() {
        const [method, address, body] = request(values);
        answer = await send(method, address, { body });
      },
    });
    if (made) {
      toast(done);
      then(answer.body);
    }
  }
  return forRole(role, button(verb, ask, style));
}
