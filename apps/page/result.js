// Shows one input: its verdict first, then its drawing and summary, then its fields. It also exports it.

import { download, element, listRemarks, withText } from "./dom.js";
import { Inspector } from "./inspector.js";
import { work } from "./work.js";

/** @typedef {import("../index.js").Options} Options */
/** @typedef {{label: string, extension: string, to: string, wrap?: Options["wrap"]}} Target */
/** @typedef {{name: string, bytes: Uint8Array, options: Options}} Shown */

/** @type {(encodings: string) => Target[]} */
const encoded = (encodings) => encodings.split(" ").map((to) => ({ label: to.toUpperCase(), extension: to, to }));
/** @type {Record<string, Target[]>} */
const targetsBySort = {
  own: encoded("jer xer der uper aper"),
  pad: [
    { label: "XML (30107-2)", extension: "xml", to: "pad:xml" },
    { label: "DER (30107-2)", extension: "der", to: "pad" },
    { label: "DER (39794-1)", extension: "der", to: "pad-39794" },
    ...encoded("uper aper xer jer"),
  ],
  signature: [
    { label: "Full record", extension: "sdi", to: "full" },
    { label: "Compact record", extension: "compact", to: "compact" },
    { label: "Compressed record", extension: "scd", to: "compressed" },
    { label: "Processed record", extension: "spd", to: "processed" },
    ...encoded("csv inkml uper aper der xer jer"),
    { label: "CBEFF XML", extension: "xml", to: "standard", wrap: "cbeff-xml" },
    { label: "CBEFF TLV", extension: "tlv", to: "standard", wrap: "cbeff-tlv" },
  ],
};
const titles = {
  conformant: "Conformant",
  "not-conformant": "Not conformant",
  unreadable: "Cannot be read",
  unchecked: "Not checked here",
  working: "Checking…",
};
/** @type {Record<string, string>} By the code of an error. */
const hints = {
  "unknown-format": "PER does not show what it holds. Choose a kind and an encoding under Format, or add your module.",
  "kind-needed": "Choose its kind under Format.",
  "encoding-needed": "Choose its encoding under Format.",
  "no-header": "For hex or base64, choose a kind and an encoding under Format. For samples, name the columns there.",
  "no-time": "Give the samples a second under Format.",
};

const part = (/** @type {string} */ id) => element(id, HTMLElement);
const [record, target] = ["record", "target"].map((id) => element(id, HTMLSelectElement));
const drawing = element("drawing", HTMLImageElement);
const inspector = new Inspector();

/** @type {Shown | null} */
let shown = null;
/** @type {Target[]} */
let targets = [];

/** @param {keyof typeof titles} state */
function setVerdict(state, caveat = "", hint = "") {
  part("verdict").className = `card verdict ${state}`;
  part("status").textContent = titles[state] + (caveat && state === "conformant" ? ", as far as checked here" : "");
  part("caveat").textContent = caveat || hint;
}

/**
 * The command's summary has columns, which here may wrap each on its own.
 * @param {string} summary
 */
function showSummary(summary) {
  const mostLines = 300;
  const lines = summary.trimEnd().split("\n");
  if (lines.length > mostLines) lines.splice(mostLines, Infinity, "… The fields below have the rest.");
  const rows = lines.map((line) => {
    const [, indent, label, value] = line.match(/^( *)(.*?)(?: {2,}(.*))?$/s) ?? [];
    const row = withText("div", "", indent === "" ? "title" : "");
    row.style.paddingLeft = `${Math.max(indent.length - 2, 0)}ch`;
    row.append(...(value ? [withText("span", label, "label"), withText("span", value)] : [withText("span", label)]));
    return row;
  });
  part("summary").replaceChildren(...rows);
}

/**
 * Each step gives way if another input has come meanwhile.
 * @param {Shown} input
 */
async function examine(input) {
  const { bytes, options } = input;
  const verdict = await work("judge", bytes, options);
  if (shown !== input) return;
  const { state, kind, encoding, remarks, count } = verdict;
  setVerdict(state, verdict.caveat, hints[remarks[0]?.code]);
  const size = `${bytes.length.toLocaleString("en")} bytes`;
  const cut = count > remarks.length ? `the first ${remarks.length} of ${count} findings` : "";
  part("about").textContent = [kind && `${kind}, ${encoding}`, size, cut].filter(Boolean).join(" · ");
  listRemarks(part("findings"), remarks);
  const sort = options.type ? "own" : kind.startsWith("pad") ? "pad" : "signature";
  targets = targetsBySort[sort];
  target.replaceChildren(...targets.map(({ label }) => new Option(label)));

  const { summary, records, drawing: svg, warnings } = await work("describe", bytes, options, sort === "signature");
  if (shown !== input) return;
  remarks.push(...warnings.filter(({ code }) => !remarks.some((remark) => remark.code === code)));
  listRemarks(part("findings"), remarks);
  record.replaceChildren(new Option("All", ""));
  record.append(...records.map(({ number, description }) => new Option(`${number}: ${description}`, String(number))));
  record.value = String(options.record ?? "");
  part("record-choice").hidden = records.length < 2;
  part("exporting").hidden = part("content").hidden = summary === "";
  showSummary(summary);
  URL.revokeObjectURL(drawing.src);
  drawing.hidden = svg === null;
  if (svg !== null) drawing.src = URL.createObjectURL(svg);

  part("progress").hidden = false;
  const fields = await work("fields", bytes, options, kind || "record", remarks);
  if (shown !== input || fields === null) return;
  const { tree, rowsOfRemarks: rows, isConverted } = fields;
  part("inspector").hidden = false;
  part("converted").hidden = !isConverted;
  const faulty = rows.filter((row, k) => row > 0 && remarks[k].severity === "error");
  inspector.show(tree, faulty, encoding.endsWith("per"));
  listRemarks(part("findings"), remarks, (k) => (rows[k] > 0 ? () => inspector.reveal(rows[k]) : undefined));
}

/** @param {Shown | null} input Null for the empty state. */
export async function show(input) {
  shown = input;
  part("empty").hidden = input !== null;
  part("verdict").hidden = input === null;
  for (const id of ["content", "inspector", "exporting", "record-choice", "progress"]) part(id).hidden = true;
  for (const id of ["findings", "export-remarks", "about"]) part(id).replaceChildren();
  part("result").setAttribute("aria-busy", String(input !== null));
  if (input === null) return;
  part("name").textContent = input.name;
  setVerdict("working");
  try {
    await examine(input);
  } catch (error) {
    if (shown === input) setVerdict("unchecked", `The page could not finish: ${/** @type {Error} */ (error).message}`);
  }
  if (shown !== input) return;
  part("progress").hidden = true;
  part("result").setAttribute("aria-busy", "false");
}

record.addEventListener("change", async () => {
  if (shown !== null)
    await show({ ...shown, options: { ...shown.options, record: Number(record.value) || undefined } });
  record.focus();
});
part("export").addEventListener("click", async () => {
  if (shown === null) return;
  const { name, bytes, options } = shown;
  const { to, wrap, extension } = targets[target.selectedIndex];
  const { value, remarks } = await work("transcode", bytes, to, { ...options, wrap });
  listRemarks(part("export-remarks"), remarks);
  if (value !== undefined) download(value, `${name.replace(/\.[^.]*$/, "")}.${extension}`);
});
