// The page's verdict on an input. It is that of `biocodec validate`, or says what was not checked.

import { BiocodecError } from "../index.js";

/**
 * @typedef {{severity: string, text: string, code: string, path: string, offset: number | null}} Remark
 * @typedef {object} Verdict
 * @property {"conformant" | "not-conformant" | "unreadable" | "unchecked"} state
 * @property {string} kind
 * @property {string} encoding
 * @property {string} caveat What the command checks, and the page does not.
 * @property {Remark[]} remarks
 */

/**
 * @param {import("../index.js").Diagnostic} said
 * @param {string} severity
 * @returns {Remark}
 */
export function remarkOf({ message, code, place }, severity) {
  return { severity, text: message, code, path: place.path, offset: place.offset };
}

/**
 * @param {import("../index.js").Finding} finding
 * @returns {Remark}
 */
function remarkOfFinding({ severity, path, offset, line, found, expected, assertion }) {
  const text = [line && `line ${line}`, path, expected ? `found ${found}, expected ${expected}` : found];
  return { severity, text: text.filter(Boolean).join(": "), code: assertion, path, offset };
}

/**
 * @param {import("../index.js").Codec} codec
 * @param {Uint8Array} bytes
 * @param {import("../index.js").Options} options
 * @returns {Verdict}
 */
export function verdictOn(codec, bytes, options) {
  try {
    const { conformant, kind, encoding, findings } = codec.validate(bytes, options);
    const lacksXsd = findings.some(({ found }) => found.includes("XSD was not applied"));
    const caveat = lacksXsd ? "The XSD was not applied here. The biocodec command applies it, and may find more." : "";
    const remarks = findings.map(remarkOfFinding);
    return { state: conformant ? "conformant" : "not-conformant", kind, encoding, caveat, remarks };
  } catch (error) {
    if (!(error instanceof BiocodecError)) throw error;
    const verdict = { kind: "", encoding: "", caveat: "", remarks: [remarkOf(error, "error")] };
    if (error.code !== "backend-left-out") return { ...verdict, state: "unreadable" };
    const caveat = "Its samples are compressed with bzip2, LZMA, LZW or PPMd. Only the biocodec command expands those.";
    return { ...verdict, state: "unchecked", caveat, remarks: [] };
  }
}
