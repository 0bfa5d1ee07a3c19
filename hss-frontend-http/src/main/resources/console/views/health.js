// What is wrong with the cluster and its members, in words.
import { h } from "../base/dom.js";
import { capitalized, count, number, some } from "../base/format.js";
import { notice } from "../parts/page.js";

/** Clocks must agree within this. */
const MAX_SKEW = 1000;

/** The first that applies to a member is its state. */
const FAULTS = [
  {
    state: "Unreachable",
    applies: (node) => !node.reachable,
    text: (names) =>
      `The other nodes cannot reach ${names}. They take over its users. Check that it is running.`,
  },
  {
    state: "No answer",
    applies: (node) => !node.peers,
    text: (names) => `No answer from ${names}, so the figures below lack its requests and peers.`,
  },
  {
    state: "No Cassandra",
    applies: (node) => node.reachesStore === false,
    text: (names) =>
      `Cassandra is out of reach of ${names}. Requests are refused there until it is back.`,
  },
  {
    state: "Shards unserved",
    applies: (node) => node.unservedShards > 0,
    text: (names, { unservedShards }) =>
      `${names} can find no node for ${count(unservedShards, "shard")}, whose users are refused. See its log.`,
  },
  {
    state: "Clock apart",
    applies: (node) => node.clockSkewMillis > MAX_SKEW,
    text: (names, { clockSkewMillis }) =>
      `The clock of ${names} is ${number(clockSkewMillis)} ms from another node’s. Set the clocks right.`,
  },
];

export function isWell(node) {
  return node.state === "up" && !faultOf(node);
}

export function stateOf(node) {
  return faultOf(node)?.state ?? capitalized(node.state);
}

/** A notice for each kind of fault. */
export function troubles({ members, notifications }) {
  const groups = Map.groupBy(members.filter(faultOf), faultOf);
  const slow = notifications.parked === null && members.every((x) => x.reachesStore !== false);
  const describe = ([fault, nodes]) =>
    notice("bad", h("p", fault.text(some(nodes.map(({ address }) => address)), nodes[0])));
  return h(
    "div.stack",
    [...groups].map(describe),
    slow && notice("warn", h("p", "Cassandra has not answered this node in time.")),
  );
}

function faultOf(node) {
  return FAULTS.find(({ applies }) => applies(node));
}
