// Times, numbers and names, as people read them.
import { h } from "./dom.js";

const CLOCK = { hour: "2-digit", minute: "2-digit", second: "2-digit", hourCycle: "h23" };
const DAY = { year: "numeric", month: "short", day: "numeric" };

export function dateText(at) {
  return new Date(at).toLocaleString(undefined, { ...DAY, ...CLOCK });
}

export function date(at) {
  return h("time", { datetime: at, title: at }, dateText(at));
}

/** To the millisecond, with the day only if that is not today. */
export function instant(at) {
  const time = new Date(at);
  const today = time.toDateString() === new Date().toDateString();
  const format = { ...(!today && DAY), ...CLOCK, fractionalSecondDigits: 3 };
  return h("time", { datetime: at, title: at }, time.toLocaleString(undefined, format));
}

export function number(value) {
  return value.toLocaleString(undefined, { maximumFractionDigits: value < 10 ? 1 : 0 });
}

/** In the largest unit that it fills, and without rounding. */
export function bitRate(rate) {
  const power = Math.min(3, Math.floor((String(rate).length - 1) / 3));
  const amount = (rate / 1000 ** power).toLocaleString(undefined, { maximumFractionDigits: 9 });
  return `${amount}\u00a0${["", "k", "M", "G"][power]}bit/s`;
}

export function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

export function capitalized(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The API's `detail` as a sentence. An identity at its start keeps its case. */
export function sentence(text) {
  return (/^[a-z]+ (?!›)/.test(text) ? capitalized(text) : text).replace(/(?<![.?!])$/, ".");
}

/** "NOT_REGISTERED" as "Not registered". */
export function words(constant) {
  return capitalized(constant.toLowerCase().replaceAll("_", " "));
}

/** "a, b, c and 4 more". */
export function some(names, most = 3) {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${number(rest)} more` : "");
}
