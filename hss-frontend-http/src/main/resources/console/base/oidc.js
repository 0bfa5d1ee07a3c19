// Signing in with OpenID Connect: the way to the provider, and the way back.
import { Problem, sendOpenly } from "./api.js";

const KEY = "shardhss-oidc";

export async function leaveForProvider() {
  const { url, ...attempt } = await sendOpenly("GET", "/sign-in/oidc");
  sessionStorage.setItem(KEY, JSON.stringify({ ...attempt, place: location.hash }));
  location.assign(url);
}

/** If the provider has sent the browser here, gives the promise of a session. */
export function returnFromProvider() {
  const { state, code, error } = Object.fromEntries(new URLSearchParams(location.search));
  if (!state) {
    return undefined;
  }
  const attempt = JSON.parse(sessionStorage.getItem(KEY));
  sessionStorage.removeItem(KEY);
  history.replaceState(null, "", location.pathname + (attempt?.place ?? ""));
  if (attempt?.state !== state) {
    return Promise.reject(new Problem(400, "That sign-in did not begin in this tab. Try again."));
  }
  return code
    ? sendOpenly("POST", "/sign-in/oidc", { code, verifier: attempt.verifier })
    : Promise.reject(new Problem(401, `The provider has not signed you in: ${error}.`));
}
