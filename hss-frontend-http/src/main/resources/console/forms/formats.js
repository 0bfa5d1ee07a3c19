// The kinds of text that fields take. `tidy` drops what people type or paste around a value, `fits`
// checks the rest, and `expected` names what would fit.

/** Without the spaces at its ends, and the invisible marks that come with pasted text. */
export function trimmed(text) {
  return text.replace(/^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu, "");
}

/** A number, an IMSI or an ICCID without what people put between its digits. */
export function digits(text) {
  return text?.normalize("NFKC").replace(/[\s\p{Cf}\p{Pd}−()+./]/gu, "");
}

export const FORMATS = {
  text: format(trimmed),
  verbatim: format(String),
  msisdn: format(digits, /^\d{1,15}$/, "a number of up to 15 digits, with its country code"),
  imsi: format(digits, /^\d{6,15}$/, "an IMSI of 6 to 15 digits"),
  iccid: format(digits, /^\d{16,22}f?$/i, "an ICCID of 16 to 22 digits"),
  sim: format(digits, /^(\d{6,15}|\d{16,22}f?)$/i, "an IMSI or an ICCID"),
  plmn: format(digits, /^\d{5,6}$/, "an MCC and an MNC, such as 00101"),
  key: format(hex, /^([\da-f]{32}){1,2}$/i, "32 hex digits, or 64 for TUAK"),
  amf: format(hex, /^[\da-f]{4}$/i, "4 hex digits"),
  uri: format(uri, /^(sips?|tel):\S+$/i, "a URI such as sip:dave@ims.test or tel:+15550100"),
  target: format(
    target,
    /^((sips?|tel):\S+|\+\d{1,15})$/i,
    "a number with a plus and its country code, or a URI such as sip:voicemail@ims.test",
  ),
  sipUri: format(uri, /^sips?:\S+$/i, "a SIP URI such as sip:as1.ims.test"),
  host: format(trimmed, /^\w[\w.-]*$/, "a name of letters, digits, hyphens and dots"),
  apn: format(trimmed, /^(\*|[\w-]+(\.[\w-]+)*)$/, "an APN of letters, digits, hyphens and dots"),
  word: format(trimmed, /^\S+$/, "a name without spaces"),
};

/** A whole number. It is the only format whose `value` is no string. */
export function integer({ min = 0, max }) {
  const range = max === undefined ? `${min} or more` : `from ${min} to ${max.toLocaleString()}`;
  const isWhole = (text) => /^\d{1,15}$/.test(text);
  return {
    tidy: (text) => text.replace(/[\s\p{Cf}]/gu, "").replace(/^\+/, ""),
    fits: (text) => isWhole(text) && Number(text) >= min && Number(text) <= (max ?? Infinity),
    expected: `a whole number, ${range}`,
    value: (text) => (isWhole(text) ? Number(text) : text),
  };
}

function format(tidy, pattern = /^/, expected = "") {
  return { tidy, fits: (text) => pattern.test(text), expected, value: String };
}

function hex(text) {
  return text.replace(/[\s\p{Cf}:-]/gu, "").replace(/^0x/i, "");
}

/** Where calls are forwarded to: a number, or else a URI. */
function target(text) {
  const isNumber = /^\+/.test(trimmed(text).normalize("NFKC")) && /^\d+$/.test(digits(text));
  return isNumber ? `+${digits(text)}` : uri(text);
}

/** Also from a SIP header, such as `"Dave" <sip:dave@ims.test>`. */
function uri(text) {
  const bare = trimmed(text).replace(/^[^<:]*<(.*)>(;.*)?$/, "$1");
  const number = digits(bare.slice("tel:".length));
  return /^tel:\s*\+/i.test(bare) && /^\d+$/.test(number) ? `tel:+${number}` : bare;
}
