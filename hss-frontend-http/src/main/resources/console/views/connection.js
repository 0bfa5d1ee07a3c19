// Whether a Diameter host is connected, and where.
import { some } from "../base/format.js";
import { status } from "../parts/page.js";

/** The members that have a connection from this host. */
export function nodesOf(cluster, { originHost }) {
  const has = (peer) => peer.toLowerCase() === originHost.toLowerCase();
  return cluster.members.filter(({ peers }) => peers?.some(has));
}

/** Two columns for a table of hosts. */
export function connectionColumns(cluster) {
  // A member that does not answer may have the connection.
  const otherwise = cluster.members.every(({ peers }) => peers) ? "Not connected" : "Not known";
  return {
    State: (host) =>
      nodesOf(cluster, host).length > 0 ? status("Connected", "good") : status(otherwise),
    "Connected to": (host) => some(nodesOf(cluster, host).map(({ address }) => address)),
  };
}
