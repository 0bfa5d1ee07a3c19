// The lists of application servers and of other peers.
import { path } from "../base/address.js";
import { get } from "../base/api.js";
import { some } from "../base/format.js";
import { OPERATIONS, REFERENCES } from "../base/references.js";
import { peer, ROLES, server } from "../forms/hosts.js";
import { badge, card, link } from "../parts/page.js";
import { table, twoLines } from "../parts/table.js";
import { connectionColumns } from "./connection.js";
import { listing } from "./listing.js";

export const servers = list(server, {
  picture: "server",
  about: "Who may use Sh, and for which data.",
  detail: (host) => host.serverName,
  columns: Object.fromEntries(
    Object.entries(OPERATIONS).map(([operation, title]) => [
      title,
      (host) => granted(host, operation),
    ]),
  ),
});

export const peers = list(peer, {
  picture: "peer",
  about: "Relays, and the other Diameter nodes that are not application servers.",
  detail: (host) => host.realm,
  columns: {
    Role: (host) => ROLES.get(host.role) ?? host.role,
    "Dialled at": (host) => twoLines(host.address, host.transport?.toUpperCase()),
  },
});

function list(resource, { picture, about, detail, columns }) {
  const name = (host) => [
    link(`#${resource.path}` + path`/${host.originHost}`, host.originHost),
    host.tls && badge("TLS", "accent"),
  ];
  const advice = "A host that is not listed is turned away when it connects.";
  return listing(resource, { picture, about, advice }, async (hosts) => {
    const all = {
      "Origin-Host": (host) => twoLines(name(host), detail(host)),
      ...columns,
      ...connectionColumns(await get("/cluster")),
    };
    return card({}, table(resource.plural, all, hosts, { key: (host) => host.originHost }));
  });
}

function granted({ permissions }, operation) {
  const offered = REFERENCES.filter(({ offers }) => offers.includes(operation));
  const names = offered.filter(({ number }) => permissions[operation].includes(number));
  return names.length === offered.length
    ? "Everything"
    : some(
        names.map(({ name }) => name),
        2,
      );
}
