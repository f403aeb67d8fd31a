// The page's inputs: a file, pasted text or a signature, and the format and modules to read them with.

import { download, element, listRemarks } from "./dom.js";
import { bytesOfPasted } from "./pasted.js";
import { show } from "./result.js";
import { SigningPad } from "./signing.js";
import { work } from "./work.js";

const gateModule = `Gate DEFINITIONS AUTOMATIC TAGS ::= BEGIN
Event ::= SEQUENCE {
  door INTEGER (1..16),
  open BOOLEAN,
  note IA5String OPTIONAL }
END`;
/** Synthetic, by the identifiers of their buttons. */
const examples = {
  "example-pad": { text: "7F62 06 800100 850107", module: "" },
  "example-module": { text: "94 13 9E 9C 99 40", module: gateModule },
};

const [kind, type, encoding, yAxis] = ["kind", "type", "encoding", "y-axis"].map((id) =>
  element(id, HTMLSelectElement),
);
const [picker, modulePicker, columns, rate, padWidth] = ["file", "module-file", "columns", "rate", "pad-width"].map(
  (id) => element(id, HTMLInputElement),
);
const [pasted, moduleText] = ["pasted", "module"].map((id) => element(id, HTMLTextAreaElement));
const [save, clear] = ["save-signature", "clear"].map((id) => element(id, HTMLButtonElement));

/** @type {{name: string, content: Uint8Array | string, isSigned: boolean} | null} */
let current = null;
/** @type {Record<string, string>} Those that came as files. */
let moduleFiles = {};

/** @returns {import("../index.js").Options} */
function readOptions() {
  return {
    from: [type.value ? "" : kind.value, encoding.value].filter(Boolean).join(":") || undefined,
    type: type.value || undefined,
    columns: columns.value.trim() || undefined,
    sampleRate: Number(rate.value) || undefined,
    yAxis: yAxis.value === "up" || yAxis.value === "down" ? yAxis.value : undefined,
  };
}

function refresh() {
  kind.disabled = type.value !== "";
  if (current === null) return show(null);
  const { name, content, isSigned } = current;
  const options = isSigned ? {} : readOptions();
  return show({ name, options, bytes: typeof content === "string" ? bytesOfPasted(content, options) : content });
}

/** @param {string} text */
function showPasted(text) {
  current = text.trim() === "" ? null : { name: "pasted", content: text, isSigned: false };
  refresh();
}

async function compile() {
  const modules = { ...moduleFiles, ...(moduleText.value.trim() && { "module.asn": moduleText.value }) };
  const { types, remarks } = await work("compile", modules);
  const chosen = types.includes(type.value) ? type.value : types[0];
  type.replaceChildren(new Option("None: a biometric record", ""), ...types.map((name) => new Option(name)));
  type.value = chosen ?? "";
  element("type-choice", HTMLElement).hidden = types.length === 0;
  element("module-names", HTMLElement).textContent = Object.keys(moduleFiles).join(", ");
  element("forget-modules", HTMLElement).hidden = Object.keys(modules).length === 0;
  if (Object.keys(modules).length > 0) element("own-module", HTMLDetailsElement).open = true;
  listRemarks(element("module-remarks", HTMLElement), remarks);
  await refresh();
}

/** @param {string} text */
const isModule = (text) => /^[^]{0,20000}?\bDEFINITIONS\b[^]{0,200}?::=\s*BEGIN\b/.test(text);

/**
 * Modules are compiled, and the first other file is shown.
 * @param {Iterable<File>} given
 */
async function open(given) {
  const [modules, others] = /** @type {File[][]} */ ([[], []]);
  for (const file of [...given]) {
    (/\.asn1?$/i.test(file.name) || isModule(await file.slice(0, 20000).text()) ? modules : others).push(file);
  }
  for (const file of modules) moduleFiles[file.name] = await file.text();
  if (others.length > 0) {
    const name = others[0].name;
    current = { name, content: new Uint8Array(await others[0].arrayBuffer()), isSigned: false };
  }
  element("file-note", HTMLElement).textContent = others.length > 1 ? `Only ${others[0].name} is shown.` : "";
  await (modules.length > 0 ? compile() : refresh());
  element("verdict", HTMLElement).scrollIntoView({ block: "nearest" });
}

async function showSignature() {
  if (pad.events.length === 0 || !padWidth.reportValidity()) return;
  const options = { date: pad.started, dpi: SigningPad.dpi(padWidth.valueAsNumber) };
  const { value, remarks } = await work("transcode", pad.events, "full", options);
  listRemarks(element("pad-remarks", HTMLElement), value === undefined ? remarks.slice(-1) : []);
  [save.disabled, clear.disabled] = [value === undefined, false];
  if (value === undefined || pad.events.length === 0) return;
  save.onclick = () => download(value, "signature.sdi");
  current = { name: "signature.sdi", content: value, isSigned: true };
  await refresh();
}

/**
 * Once the typing has paused.
 * @param {HTMLElement} field
 * @param {() => unknown} action
 */
function afterTyping(field, action) {
  let timer = 0;
  field.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(action, 250);
  });
}

const pad = new SigningPad(element("pad", SVGSVGElement), element("ink", SVGPathElement), showSignature);
padWidth.addEventListener("change", showSignature);
clear.addEventListener("click", () => {
  pad.clear();
  save.disabled = clear.disabled = true;
  if (current?.isSigned) showPasted("");
});

for (const input of [picker, modulePicker]) {
  input.addEventListener("change", () => {
    open(input.files ?? []);
    input.value = ""; // So that the same file can be chosen again.
  });
}
afterTyping(pasted, () => showPasted(pasted.value));
afterTyping(moduleText, compile);
for (const field of [kind, type, encoding, columns, rate, yAxis]) field.addEventListener("change", refresh);
element("forget-modules", HTMLElement).addEventListener("click", () => {
  [moduleFiles, moduleText.value] = [{}, ""];
  compile();
});
for (const [id, { text, module }] of Object.entries(examples)) {
  element(id, HTMLElement).addEventListener("click", async () => {
    [pasted.value, moduleText.value, kind.value, encoding.value] = [text, module, "", module && "uper"];
    await compile();
    showPasted(text);
  });
}

document.addEventListener("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
});
document.addEventListener("dragleave", () => document.body.classList.remove("dropping"));
document.addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files);
});
document.addEventListener("paste", ({ clipboardData, target }) => {
  const text = clipboardData?.getData("text");
  if (clipboardData?.files.length) return void open(clipboardData.files);
  if (!text || target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement) return;
  const field = isModule(text) ? moduleText : pasted;
  field.value = text;
  field.dispatchEvent(new Event("input"));
});

element("version", HTMLElement).textContent = await work("version").then(
  (version) => `Version ${version}`,
  (error) => `This page cannot work: ${error.message}.`,
);
