// Who is signed in. It lasts as long as the browser's tab.
const KEY = "shardhss";
const ROLES = ["read-only", "support", "provisioning", "admin"];

/** `token`, `name` and `role`; or, after the node has refused the token, `notice`. */
export const session = JSON.parse(sessionStorage.getItem(KEY)) ?? {};

/** Whether the user has this role, or one that includes it. The node checks that again. */
export function may(role) {
  return ROLES.indexOf(session.role) >= ROLES.indexOf(role);
}

export function begin(fields) {
  sessionStorage.setItem(KEY, JSON.stringify(fields));
  Object.assign(session, fields);
}

/** Loading the page again leaves none of the data in it. */
export function end(notice) {
  sessionStorage.setItem(KEY, JSON.stringify({ notice }));
  location.reload();
}
