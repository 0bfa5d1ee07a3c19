// Any item of repository data, as the text that is stored.
import { send } from "../base/api.js";
import { effectiveItem, itemAddress } from "./item-editor.js";

const TEXT = {
  key: "serviceData",
  type: "lines",
  label: "Service data",
  hint: "XML or base64, as application servers get it.",
};

export function asText(indication) {
  return {
    title: indication,
    fields: () => [{ type: "section", label: "As text", fields: [TEXT] }],
    async load(identity) {
      const { serviceData, namespaces, sequenceNumber, sharedBy } = await effectiveItem(
        identity,
        indication,
      );
      return { value: serviceData ? { serviceData } : {}, namespaces, sequenceNumber, sharedBy };
    },
    save: (identity, { sequenceNumber, namespaces }, { serviceData = "" }) =>
      send("PUT", itemAddress(identity, indication), {
        body: { sequenceNumber, serviceData, namespaces },
      }),
  };
}
