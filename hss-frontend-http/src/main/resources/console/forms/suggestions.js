// The names that a field offers as it is typed in. A field asks for a list by its `suggest`.
import { get } from "../base/api.js";
import { fill, h } from "../base/dom.js";

const MAX_SUGGESTIONS = 200;

/** Each list's path, and the field of its items. */
const SOURCES = {
  profiles: ["/service-profiles", "name"],
  apns: ["/apns", "name"],
  servers: ["/application-servers", "serverName"],
};

/** The lists with these names. They fill later, and stay empty if that fails. */
export function suggestions(names = []) {
  return names.map((id) => {
    const [source, field] = SOURCES[id];
    const list = h("datalist", { id });
    const option = (item) => item[field] && h("option", { value: item[field] });
    get(`${source}?limit=${MAX_SUGGESTIONS}`).then(
      ({ items }) => fill(list, items.map(option)),
      () => {},
    );
    return list;
  });
}
