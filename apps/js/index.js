// The JavaScript package: the C API in WebAssembly, with JavaScript's manners.

import { compress, expand, unpack } from "./compression.js";
import instantiate from "./native.js";
import { parseXml } from "./xml.js";

/** @typedef {import("./index.js").Input} Input */
/** @typedef {import("./index.js").Options} Options */

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class BiocodecError extends Error {
  /** @param {import("./index.js").Diagnostic & {category: import("./index.js").Category}} said */
  constructor(said) {
    super(said.message);
    this.name = "BiocodecError";
    this.category = said.category;
    this.code = said.code;
    this.place = said.place;
  }
}

/**
 * A browser's events have no properties of their own, so JSON.stringify would find nothing in them.
 * They also hold made-up values for what the device does not measure, which are left out.
 * @param {readonly any[]} events
 */
function pointsOf(events) {
  const varies = (/** @type {string} */ key) =>
    new Set(events.filter((event) => event.buttons & 1).map((event) => event[key])).size > 1;
  const tilts = events.some((event) => event.tiltX || event.tiltY) ? ["tiltX", "tiltY"] : [];
  const keys = ["clientX", "clientY", "timeStamp", "buttons", ...(varies("pressure") ? ["pressure"] : []), ...tilts];
  return events.map((event) => Object.fromEntries(keys.map((key) => [key, event[key]])));
}

/** @param {Input} input */
function bytesOf(input) {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (typeof input === "string") return encoder.encode(input);
  const areEvents =
    Array.isArray(input) &&
    input.length > 0 &&
    input.every(
      (item) => item?.pointerType !== undefined && "clientX" in item && "buttons" in item && "timeStamp" in item,
    );
  return encoder.encode(JSON.stringify(areEvents ? pointsOf(input) : input));
}

/** @param {object} options */
function optionsText(options) {
  const plain = (/** @type {unknown} */ value) =>
    value instanceof Uint8Array ? Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("") : value;
  const entries = Object.entries(options).map(([key, value]) => [
    key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
    plain(value),
  ]);
  return JSON.stringify(Object.fromEntries(entries));
}

/** @type {typeof import("./index.js").load} */
export async function load(wasm) {
  // As a module, the WebAssembly gets through every bundler with no set-up.
  const wasmBinary = wasm ?? unpack((await import("./wasm.js")).default);
  const native = await instantiate({ wasmBinary, locateFile: () => "native.wasm", parseXml, compress, expand });
  /** @type {WeakMap<object, number>} */
  const handles = new WeakMap();
  const unused = new FinalizationRegistry((/** @type {number} */ handle) => native._biocodec_forget(handle));

  /**
   * @param {string} name
   * @param {Input[]} inputs
   * @param {string[]} texts
   * @param {Options & {text?: boolean, fields?: boolean}} options
   */
  function call(
    name,
    inputs,
    texts,
    { onWarning = (warning) => console.warn(`biocodec: ${warning.message}`), schema, ...options },
  ) {
    const text = optionsText({ ...options, schema: schema && (handles.get(schema) ?? "another value") });
    /** @type {number[]} */
    const pointers = [];
    const copy = (/** @type {Uint8Array} */ bytes) => {
      const pointer = native._malloc(bytes.length + 1);
      if (pointer === 0) throw new RangeError("biocodec: out of memory");
      pointers.push(pointer);
      native.HEAPU8.set(bytes, pointer);
      native.HEAPU8[pointer + bytes.length] = 0;
      return pointer;
    };
    let result = 0;
    try {
      const data = inputs.map(bytesOf).flatMap((bytes) => [copy(bytes), bytes.length]);
      result = native[`_biocodec_${name}`](...data, ...[...texts, text].map((one) => copy(encoder.encode(one))));
      for (const warning of JSON.parse(native.UTF8ToString(native._biocodec_result_diagnostics(result))))
        onWarning(warning);
      const error = native._biocodec_result_error(result);
      if (error !== 0) throw new BiocodecError(JSON.parse(native.UTF8ToString(error)));
      const start = native._biocodec_result_data(result);
      return native.HEAPU8.slice(start, start + native._biocodec_result_size(result));
    } finally {
      native._biocodec_result_free(result);
      for (const pointer of pointers) native._free(pointer);
    }
  }

  const json = (/** @type {Uint8Array} */ bytes) => JSON.parse(decoder.decode(bytes));
  return {
    version: native.UTF8ToString(native._biocodec_version()),
    compile(modules, options = {}) {
      if (Object.values(modules).some((text) => typeof text !== "string")) throw new TypeError("a module must be text");
      const { handle, types } = json(call("compile", [], [JSON.stringify(modules)], options));
      const schema = Object.freeze({ types });
      handles.set(schema, handle);
      unused.register(schema, handle);
      return schema;
    },
    transcode: (input, to = "standard", options = {}) => call("transcode", [input], [to], options),
    inspect: (input, options = {}) => json(call("inspect", [input], [], options)),
    describe: (input, options = {}) => decoder.decode(call("inspect", [input], [], { ...options, text: true })),
    fields: (input, options = {}) => json(call("inspect", [input], [], { ...options, fields: true })),
    validate: (input, options = {}) => json(call("validate", [input], [], options)),
    diff: (left, right, options = {}) => json(call("diff", [left, right], [], options)),
    render: (input, options = {}) => decoder.decode(call("render", [input], [], options)),
  };
}
