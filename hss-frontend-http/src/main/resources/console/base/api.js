// The node's HTTP API. Paths are those below /v1.
import { end, session } from "./session.js";

const DEADLINE = 45_000;

/** A request that failed. Its message is the API's `detail`; status 0 stands for no answer. */
export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

/** Gives the answer's `body` and `etag`, or throws a Problem. A `file` is sent as the body. */
export async function send(method, path, { body, file, headers, as = session } = {}) {
  if (/\/\.\.?(\/|\?|$)/.test(path)) {
    throw new Problem(400, "A browser cannot send the names “.” and “..” in a path.");
  }
  const answer = await exchange(`/v1${path}`, {
    method,
    body: file ?? (body && JSON.stringify(body)),
    headers: {
      Authorization: `Bearer ${as.token}`,
      ...(as.name && { From: headerValue(as.name) }),
      ...(body && { "Content-Type": "application/json" }),
      ...headers,
    },
  });
  if (answer.response.status === 401 && as === session) {
    end("Your session has ended, or the node no longer accepts your token. Sign in again.");
  }
  return read(answer);
}

/** For the routes of signing in, which need no token. Gives the answer's body. */
export async function sendOpenly(method, address, body) {
  return read(await exchange(address, { method, body: body && JSON.stringify(body) })).body;
}

function read({ response, text }) {
  if (!response.ok) {
    const explained = response.headers.get("Content-Type")?.includes("problem+json");
    const detail = explained ? JSON.parse(text).detail : `The answer was ${response.status}.`;
    throw new Problem(response.status, detail);
  }
  return { body: text ? JSON.parse(text) : undefined, etag: response.headers.get("ETag") };
}

export async function get(path) {
  return (await send("GET", path)).body;
}

/** For `catch`: turns 404 into `undefined`. */
export function ifAbsent(failure) {
  if (failure.status !== 404) {
    throw failure;
  }
}

/** A header carries only ASCII, so other text is sent in the form of RFC 8187. */
function headerValue(text) {
  return /^[ -~]*$/.test(text) ? text : `UTF-8''${encodeURIComponent(text)}`;
}

async function exchange(url, request) {
  try {
    const signal = request.body instanceof File ? undefined : AbortSignal.timeout(DEADLINE);
    const response = await fetch(url, { ...request, signal, cache: "no-store" });
    return { response, text: await response.text() };
  } catch {
    const advice =
      request.method === "GET"
        ? "Check that it is running, or open the console of another node."
        : "The change may have been made, so look before you try again.";
    throw new Problem(0, `The node does not answer. ${advice}`);
  }
}
