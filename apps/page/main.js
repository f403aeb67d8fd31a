// The page: signing, opening a file, and showing and exporting the record.

import { BiocodecError, load } from "../index.js";
import { download, element, withText } from "./dom.js";
import { FieldView } from "./fields.js";
import { SigningPad } from "./signing.js";

/** @typedef {import("../index.js").Options} Options */
/** @typedef {{label: string, extension: string, to: string, wrap?: Options["wrap"]}} Target */

/** @type {(encodings: string) => Target[]} */
const encoded = (encodings) => encodings.split(" ").map((to) => ({ label: to.toUpperCase(), extension: to, to }));
/** @type {Target[]} */
const padTargets = [
  { label: "XML (30107-2)", extension: "xml", to: "pad:xml" },
  { label: "DER (30107-2)", extension: "der", to: "pad" },
  { label: "DER (39794-1)", extension: "der", to: "pad-39794" },
  ...encoded("uper aper xer jer"),
];
/** @type {Target[]} */
const signatureTargets = [
  { label: "Full record", extension: "sdi", to: "full" },
  { label: "Compact record", extension: "compact", to: "compact" },
  { label: "Processed record", extension: "spd", to: "processed" },
  ...encoded("csv inkml uper aper der xer jer"),
  { label: "CBEFF XML", extension: "xml", to: "standard", wrap: "cbeff-xml" },
  { label: "CBEFF TLV", extension: "tlv", to: "standard", wrap: "cbeff-tlv" },
];

const status = element("status", HTMLElement);
const findings = element("findings", HTMLElement);
const drawing = element("drawing", HTMLImageElement);
const record = element("record", HTMLSelectElement);
const target = element("target", HTMLSelectElement);
const fieldView = new FieldView();
const codec = await load().catch((error) => {
  status.textContent = `The codec could not be loaded: ${error}`;
  throw error;
});

/** @type {{name: string, bytes: Uint8Array, isOwn: boolean} | null} */
let shown = null;
let targets = signatureTargets;

/**
 * @param {string} text
 * @param {string} severity
 */
function tell(text, severity) {
  const line = `${severity}: ${text}`;
  if (![...findings.children].some((item) => item.textContent === line))
    findings.append(withText("li", line, severity));
}

/**
 * @template T
 * @param {() => T} action
 */
function attempt(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof BiocodecError)) throw error;
    tell(
      error.code === "backend-left-out" ? `${error.message}; the biocodec command reads it` : error.message,
      "error",
    );
    return undefined;
  }
}

/** @returns {Options} */
function readOptions() {
  const given = (/** @type {string} */ id) =>
    shown?.isOwn ? undefined : element(id, HTMLInputElement).value.trim() || undefined;
  const axis = shown?.isOwn ? "" : element("y-axis", HTMLSelectElement).value;
  return {
    from: given("from"),
    columns: given("columns"),
    sampleRate: Number(given("rate")) || undefined,
    yAxis: axis === "up" || axis === "down" ? axis : undefined,
    record: Number(record.value) || undefined,
    onWarning: ({ message }) => tell(message, "warning"),
  };
}

function refresh() {
  if (shown === null) return;
  const { name, bytes } = shown;
  const options = readOptions();
  const quietly = { ...options, onWarning() {} };
  element("result", HTMLElement).hidden = false;
  element("name", HTMLElement).textContent = name;
  findings.replaceChildren();
  const report = attempt(() => codec.validate(bytes, options));
  const verdict =
    report && `${report.kind}, ${report.encoding}: ${report.conformant ? "conformant" : "not conformant"}`;
  status.textContent = `${name}: ${verdict ?? "it cannot be read"}`;
  status.className = report?.conformant ? "wide" : "wide error";
  const codes = new Set(report?.findings.map((finding) => finding.assertion));
  for (const { severity, path, found, expected, assertion } of report?.findings.slice(0, 100) ?? []) {
    tell(`${path && `${path}: `}${expected ? `found ${found}, expected ${expected}` : found} [${assertion}]`, severity);
  }
  const summary = attempt(() =>
    codec.describe(bytes, { ...options, onWarning: (said) => codes.has(said.code) || tell(said.message, "warning") }),
  );
  element("summary", HTMLElement).textContent = summary?.replace(/^input: /, "") ?? "";
  const isPad = report?.kind.startsWith("pad") ?? false;
  const svg =
    summary && report && !isPad ? attempt(() => codec.render(bytes, { ...quietly, channels: true })) : undefined;
  URL.revokeObjectURL(drawing.src);
  drawing.hidden = !svg;
  if (svg) drawing.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  fieldView.show((report && attempt(() => codec.fields(bytes, quietly).fields)) ?? []);
  targets = isPad ? padTargets : signatureTargets;
  target.replaceChildren(...targets.map(({ label }) => new Option(label)));
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function show(name, bytes, isOwn = false) {
  shown = { name, bytes, isOwn };
  record.replaceChildren();
  const records = attempt(() => codec.inspect(bytes, readOptions()).records)?.filter(({ kind }) => kind !== null) ?? [];
  record.append(...records.map(({ number, description }) => new Option(`${number}: ${description}`, String(number))));
  element("record-choice", HTMLElement).hidden = records.length < 2;
  refresh();
}

/** @param {File | undefined} file */
async function open(file) {
  if (file !== undefined) show(file.name, new Uint8Array(await file.arrayBuffer()));
}

const save = element("save-signature", HTMLButtonElement);
const clear = element("clear", HTMLButtonElement);
const signed = () => codec.transcode(pad.events, "full", { date: pad.started, onWarning() {} });
const pad = new SigningPad(element("pad", HTMLCanvasElement), () => {
  save.disabled = clear.disabled = false;
  element("result", HTMLElement).hidden = false;
  attempt(() => show("signature.sdi", signed(), true));
});
save.addEventListener("click", () => attempt(() => download(signed(), "signature.sdi")));
clear.addEventListener("click", () => {
  pad.clear();
  save.disabled = clear.disabled = true;
  if (!shown?.isOwn) return;
  element("result", HTMLElement).hidden = true;
  status.textContent = "Cleared.";
});

const picker = element("file", HTMLInputElement);
const pasted = element("pasted", HTMLTextAreaElement);
picker.addEventListener("change", () => open(picker.files?.[0]));
pasted.addEventListener("input", () => pasted.value.trim() && show("pasted", new TextEncoder().encode(pasted.value)));
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  open(event.dataTransfer?.files[0]);
});
document.addEventListener("paste", ({ clipboardData, target: into }) => {
  const text = clipboardData?.getData("text");
  if (clipboardData?.files.length) open(clipboardData.files[0]);
  else if (text && !(into instanceof HTMLInputElement) && into !== pasted)
    show("pasted", new TextEncoder().encode(text));
});
for (const id of ["options", "record"]) element(id, HTMLElement).addEventListener("change", refresh);
element("export", HTMLButtonElement).addEventListener("click", () => {
  if (shown === null) return;
  const { name, bytes } = shown;
  const { to, wrap, extension } = targets[target.selectedIndex];
  attempt(() =>
    download(codec.transcode(bytes, to, { ...readOptions(), wrap }), `${name.replace(/\.[^.]*$/, "")}.${extension}`),
  );
});
status.textContent = "Sign above, or open a file.";
