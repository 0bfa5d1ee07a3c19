// The daily work with a subscriber's SIMs and numbers.
import { path } from "../../base/address.js";
import { operation } from "../../parts/operation.js";

const NEW_SIM = {
  key: "sim",
  label: "New SIM",
  format: "sim",
  hint: "The IMSI or the ICCID of a SIM in stock.",
  required: true,
  wide: true,
};

const NEW_NUMBER = {
  key: "msisdn",
  label: "New number",
  format: "msisdn",
  hint: "With its country code.",
  required: true,
  wide: true,
};

export function suspensionButton(id, { suspended }) {
  const address = path`/subscribers/${id}/suspension`;
  return suspended
    ? operation("Resume", {
        role: "support",
        title: `Resume ${id}?`,
        text: "Its devices may attach and register again.",
        request: () => ["DELETE", address],
        done: `Resumed ${id}.`,
      })
    : operation("Suspend", {
        role: "support",
        title: `Suspend ${id}?`,
        text: "Voice and data stop at once. Its devices are deregistered and detached.",
        danger: true,
        request: () => ["PUT", address, {}],
        done: `Suspended ${id}.`,
      });
}

export function releaseButton(privateIdentity) {
  return operation("End Wi-Fi session", {
    role: "support",
    title: `End the Wi-Fi session of ${privateIdentity}?`,
    text: "Its AAA server is told. The device may connect again.",
    style: "small",
    request: () => ["DELETE", path`/private-identities/${privateIdentity}/aaa-server`],
    done: "Ended the Wi-Fi session.",
  });
}

export function swapButton(id, imsi) {
  return operation("Swap SIM", {
    title: `Replace SIM ${imsi}?`,
    text: "The number and the service data stay. The old SIM is out of service from then on.",
    style: "small",
    inputs: [NEW_SIM],
    request: ({ sim }) => ["POST", path`/subscribers/${id}/sims`, { ...card(sim), replaces: imsi }],
    done: "Swapped the SIM.",
  });
}

export function addDeviceButton(id) {
  return operation("Add device", {
    title: `Add a device to ${id}?`,
    text: "It shares the number, the service data and the APNs of the first device.",
    style: "small",
    inputs: [NEW_SIM],
    request: ({ sim }) => ["POST", path`/subscribers/${id}/sims`, card(sim)],
    done: "Added the device.",
  });
}

export function numberButtons(id, number, isOnly) {
  const address = path`/subscribers/${id}/msisdns/${number}`;
  const rest = isOnly ? " The subscriber has no other number, and so is suspended." : "";
  return [
    operation("Change number", {
      title: `Change the number ${number}?`,
      text: "The identities that are made of it change too, and keep their service data.",
      style: "small",
      inputs: [NEW_NUMBER],
      request: (change) => ["PUT", address, change],
      done: "Changed the number.",
    }),
    operation("Port out", {
      title: `Port out the number ${number}?`,
      text: `The identities that are made of it go, with service data that only they have.${rest}`,
      style: "small.danger",
      danger: true,
      request: () => ["DELETE", address],
      done: "Ported out the number.",
    }),
  ];
}

/** An ICCID is longer than any IMSI. */
function card(name) {
  return name.length > 15 ? { iccid: name } : { imsi: name };
}
