// The list of users, and the tokens of one.
import { path } from "../base/address.js";
import { get } from "../base/api.js";
import { fill, h } from "../base/dom.js";
import { date } from "../base/format.js";
import { ROLES, user } from "../forms/user.js";
import { operation } from "../parts/operation.js";
import { card, code, empty, heading, link, notice } from "../parts/page.js";
import { table } from "../parts/table.js";
import { listing } from "./listing.js";

const DAY = 86_400_000;

const COLUMNS = {
  Name: ({ name }) => link(path`#/users/${name}`, name),
  Role: ({ role }) => ROLES.get(role),
  "Signs in": ({ external, hasPassword }) =>
    external ? "With single sign-on" : hasPassword ? "With a password" : "Only with a token",
  Tokens: ({ name }) => link(path`#/users/${name}/tokens`, "Tokens and sessions"),
};

export const users = listing(
  user,
  {
    picture: "subscriber",
    about: "The people and programs that use the API and this console.",
    advice: "Give everybody a user, so that the history can name them.",
  },
  (items) => card({}, table(user.plural, COLUMNS, items, { key: ({ name }) => name })),
);

export async function tokens({ names: [name] }) {
  const address = path`/users/${name}/tokens`;
  const [fresh, list] = [h("div"), h("div")];
  const columns = {
    Id: ({ id }) => code(id),
    Kind: ({ session }) => (session ? "Session" : "Token"),
    Created: ({ created }) => date(created),
    Expires: ({ expires }) => (expires ? date(expires) : "Never"),
    Action: ({ id }) =>
      operation("Revoke", {
        title: `Revoke ${id}?`,
        text: "Whoever uses it is locked out at once.",
        danger: true,
        request: () => ["DELETE", `${address}/${id}`],
        done: `Revoked ${id}.`,
      }),
  };
  async function draw() {
    const { items } = await get(address);
    const nothing = () => empty("server", "No tokens", "A program needs one to use the API.");
    fill(list, card({}, items.length > 0 ? table("Tokens", columns, items) : nothing()));
  }
  const issue = operation("New token", {
    title: `Make a token for ${name}?`,
    text: "It has the user's role.",
    style: "primary",
    inputs: [{ key: "days", label: "Days until it expires", type: "number", min: 1, max: 3650, example: "Never", wide: true }],
    request: ({ days }) => ["POST", address, { expires: days && new Date(Date.now() + days * DAY) }],
    done: "The token is made.",
    then({ token }) {
      fill(fresh, notice("warn", h("p", "Copy it now. It is never shown again."), code(token)));
      draw();
    },
  });
  await draw();
  return [heading(`Tokens of ${name}`, { above: [user.plural, "#/users"], actions: issue }), fresh, list];
}
