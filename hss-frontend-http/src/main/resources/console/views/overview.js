// The cluster at a glance: its members, its peers, and what they are asking.
import { path } from "../base/address.js";
import { get } from "../base/api.js";
import { h } from "../base/dom.js";
import { capitalized, number } from "../base/format.js";
import { Rates, sum } from "../base/rates.js";
import { peer, ROLES, server } from "../forms/hosts.js";
import { chart } from "../parts/chart.js";
import { live } from "../parts/live.js";
import { badge, card, createButton, empty, heading, link, status } from "../parts/page.js";
import { table, twoLines } from "../parts/table.js";
import { connectionColumns, nodesOf } from "./connection.js";
import { isWell, stateOf, troubles } from "./health.js";

const INTERVAL = 2000;
const SPAN = 120_000;
const LONGEST_INTERVAL = 3 * INTERVAL;
const CONNECTED_SHOWN = 50;
const ABSENT_SHOWN = 10;

/** It asks for nothing that needs Cassandra, since it is wanted most while that is away. */
export async function overview({ signal }) {
  const rates = new Rates(SPAN, LONGEST_INTERVAL);
  let realm;
  const draw = async () => {
    const cluster = await get("/cluster?hosts=true");
    const now = Date.now();
    const commands = rates.sample(cluster.members, now);
    const { connected = [], absent = [] } = Object.groupBy(cluster.hosts, (host) =>
      nodesOf(cluster, host).length > 0 ? "connected" : "absent",
    );
    realm = cluster.realm;
    return [
      troubles(cluster),
      tiles(cluster, connected.length, rates.latest),
      requests(commands, rates.runs, now),
      members(cluster),
      peers(cluster, connected, absent),
    ];
  };
  const { region, controls } = await live(draw, INTERVAL, signal);
  return [heading("Overview", { about: `The HSS of ${realm}`, actions: controls }), region];
}

function tiles(cluster, connected, rate) {
  const well = cluster.members.filter(isWell).length;
  const { inFlight, parked } = cluster.notifications;
  const amount = (value) => (value == null ? "–" : number(value));
  const tile = (name, value, note, isBad) =>
    h(
      isBad ? "div.card.bad" : "div.card",
      h("dt", name),
      h("dd", h("strong", amount(value)), h("span.muted", note)),
    );
  const all = cluster.members.length;
  return h(
    "dl.tiles",
    tile("Requests a second", rate?.answered, rate && `${number(rate.refused)} refused`),
    tile("Nodes in order", well, `of ${number(all)}`, well < all),
    tile("Peers connected", connected, `of ${number(cluster.hosts.length)}`),
    tile("Notifications in flight", inFlight, parked != null && `${number(parked)} parked`),
  );
}

function requests(commands, runs, now) {
  const columns = {
    Command: ({ name }) => capitalized(name),
    "Answered/s": ({ rate }) => rate && number(rate.answered),
    "Refused/s": ({ rate }) => rate && number(rate.refused),
    Answered: ({ total }) => number(total.answered),
    Refused: ({ total }) => number(total.refused),
  };
  const numeric = Object.keys(columns).slice(1);
  const label = "Requests a second over the last two minutes";
  const used = commands.filter(({ total }) => total.answered + total.refused > 0);
  return card(
    { title: "Requests", aside: [status("Answered", "accent"), status("Refused", "bad")] },
    chart(label, ["refused", "answered"], runs, [now - SPAN, now]),
    h("div.axis", h("span", "2 minutes ago"), h("span", "now")),
    used.length > 0 && table("Requests by command", columns, used, { numeric }),
  );
}

function members(cluster) {
  const columns = {
    Node: (node) => twoLines(node.address, node.originHost),
    State: (node) => [
      status(stateOf(node), isWell(node) ? "good" : "bad"),
      node.oldest && badge("Oldest"),
    ],
    Role: (node) => capitalized(node.role),
    Shards: (node) => node.peers && number(node.shards),
    Peers: (node) => node.peers && number(node.peers.length),
    Requests: (node) =>
      node.requests && number(sum(Object.values(node.requests), (one) => one.answered)),
  };
  const options = { key: (node) => node.address, numeric: ["Shards", "Peers", "Requests"] };
  return card({ title: "Nodes" }, table("Nodes", columns, cluster.members, options));
}

/** The connected hosts come first. */
function peers(cluster, connected, absent) {
  const columns = {
    "Origin-Host": ({ role, originHost }) =>
      link(`#${(role ? peer : server).path}` + path`/${originHost}`, originHost),
    Role: ({ role }) => (role ? (ROLES.get(role) ?? role) : "Application server"),
    ...connectionColumns(cluster),
  };
  const shown = [...connected.slice(0, CONNECTED_SHOWN), ...absent.slice(0, ABSENT_SHOWN)];
  const rest = [
    connected.length > CONNECTED_SHOWN && `${number(connected.length - CONNECTED_SHOWN)} connected`,
    absent.length > ABSENT_SHOWN && `${number(absent.length - ABSENT_SHOWN)} not connected`,
  ].filter(Boolean);
  return card(
    { title: "Peers", aside: rest.length > 0 && h("span.muted", `Not shown: ${rest.join(", ")}`) },
    shown.length > 0
      ? table("Peers", columns, shown, { key: (host) => host.originHost })
      : empty(
          "server",
          "Nobody may connect yet",
          "Admit an application server by its Origin-Host.",
          createButton(server),
        ),
  );
}
