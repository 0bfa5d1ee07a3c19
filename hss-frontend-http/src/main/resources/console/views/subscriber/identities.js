// A subscriber's identities, with their registration and what the network knows of each device.
import { parameters, path } from "../../base/address.js";
import { get, ifAbsent } from "../../base/api.js";
import { h } from "../../base/dom.js";
import { some, words } from "../../base/format.js";
import { slot } from "../../forms/draft.js";
import { CHARGING } from "../../forms/subscriber.js";
import { live } from "../../parts/live.js";
import { badge, card, disclosure, facts, link, status, unbroken } from "../../parts/page.js";
import { pageOf, table, twoLines } from "../../parts/table.js";
import { tree } from "../../parts/tree.js";
import { addDeviceButton, numberButtons, releaseButton, swapButton } from "./sims.js";

const DEVICES_SHOWN = 5;
const INTERVAL = 5000;

const STATES = {
  REGISTERED: ["Registered", "good"],
  REGISTERED_UNREG_SERVICES: ["Unregistered services", "accent"],
  AUTHENTICATION_PENDING: ["Authentication pending", "warn"],
};

const COLUMNS = {
  Identity: ({ uri, type, barred, ...rest }) =>
    twoLines(
      [
        h("span", unbroken(uri)),
        type && badge(words(type), "accent"),
        barred && badge("Barred", "bad"),
      ],
      others(rest),
    ),
  Registration: ({ registration }) => registration && registered(registration),
  "Service profile": ({ serviceProfile: name }) =>
    name && link(path`#/service-profiles/${name}`, name),
  "Implicit set": ({ implicitSet }) => implicitSet,
  "Alias group": ({ aliasGroup }) => aliasGroup,
  Requests: ({ uri }) => link(`#/trace${parameters({ identity: uri })}`, "Trace"),
};

export async function identities({ id, subscriber, signal }) {
  const { publicIdentities, privateIdentities, msisdns = [], replacedSims = [] } = subscriber;
  const users = pageOf(publicIdentities, "public");
  const devices = pageOf(privateIdentities, "private", DEVICES_SHOWN);
  const draw = async () => {
    const rows = await Promise.all(users.items.map(withRegistration));
    return card({ title: "Public identities" }, table("Public identities", COLUMNS, rows));
  };
  const [registrations, cards] = await Promise.all([
    live(draw, INTERVAL, signal),
    Promise.all(devices.items.map((user) => device(id, user))),
  ]);
  const charging = CHARGING.map(({ key, label }) => [label, slot(subscriber, key).get()]);
  const numbers = pageOf(msisdns, "numbers", DEVICES_SHOWN);
  const numberColumns = {
    MSISDN: (number) => number,
    Change: (number) => h("div.actions", numberButtons(id, number, msisdns.length === 1)),
  };
  return [
    registrations.region,
    users.links,
    card(
      { title: "Private identities", aside: addDeviceButton(id) },
      cards,
      replaced(replacedSims),
    ),
    devices.links,
    msisdns.length > 0 &&
      card({ title: "Numbers" }, table("Numbers", numberColumns, numbers.items)),
    numbers.links,
    charging.some(([, address]) => address) &&
      card({ title: "Charging" }, h("div.card-body", facts(Object.fromEntries(charging)))),
    subscriber.ims && card({ title: "IMS registration" }, h("div.card-body", tree(subscriber.ims))),
  ];
}

async function withRegistration(user) {
  const address = path`/identities/${user.uri}/registration`;
  const registration = user.type !== "shared-data" && (await get(address).catch(ifAbsent));
  return { ...user, registration };
}

function registered({ state, scscf, registrations = [] }) {
  const owners = registrations.length > 1 && some(registrations.map((x) => x.privateIdentity));
  const detail = [scscf, owners].filter(Boolean).join(" for ");
  return twoLines(status(...(STATES[state] ?? [words(state)])), detail);
}

/** The latest first. */
function replaced(imsis) {
  const fact = { "Replaced SIMs, out of service": some(imsis.toReversed(), DEVICES_SHOWN) };
  return imsis.length > 0 && h("div.card-body", facts(fact));
}

/** The fields that have no column. */
function others({ registration, serviceProfile, implicitSet, aliasGroup, ...rest }) {
  return Object.keys(rest).length > 0 && disclosure("More fields", () => tree(rest));
}

async function device(subscriberId, { id, imsi, iccid, aka, apns = [], ...more }) {
  const { non3gppAccess, ...rest } = more;
  const [network, server] = await Promise.all([
    get(path`/private-identities/${id}/network`).catch(ifAbsent),
    non3gppAccess && get(path`/private-identities/${id}/aaa-server`).catch(ifAbsent),
  ]);
  const keys = aka && !aka.keysMissing ? "Stored" : badge("None", "warn");
  const any = (value) => Object.keys(value || {}).length > 0;
  return h(
    "div.card-body.stack",
    facts({
      Identity: id,
      IMSI: imsi,
      ICCID: iccid,
      "AKA keys": keys,
      Algorithm: aka?.algorithm?.toUpperCase(),
      AMF: aka?.amf,
      APNs: apns.join(", "),
      "Wi-Fi calling": non3gppAccess ? wifiCalling(server) : undefined,
    }),
    any(rest) && tree(rest),
    any(network) && disclosure("What the network knows", () => tree(network)),
    imsi && h("div.actions", swapButton(subscriberId, imsi), any(server) && releaseButton(id)),
  );
}

function wifiCalling(server) {
  if (!server?.host) {
    return "Allowed";
  }
  return `${server.registered ? "Registered at" : "Authenticated by"} ${server.host}`;
}
