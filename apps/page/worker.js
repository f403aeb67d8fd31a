// All work on records, in a thread of its own so that the page never freezes. work.js calls it.

import { BiocodecError, load } from "../index.js";
import { treeOf } from "./field_tree.js";
import { remarkOf, verdictOn } from "./verdict.js";

/** @typedef {import("../index.js").Options} Options */
/** @typedef {import("./verdict.js").Remark} Remark */

const mostRemarks = 200;
const mostPlottedSamples = 20_000;

/** @param {import("../index.js").Codec} codec */
function jobsOn(codec) {
  /** @type {import("../index.js").Schema | undefined} */
  let schema;

  /**
   * @template T
   * @param {Options} options
   * @param {(options: Options) => T} action
   */
  function attempt(options, action) {
    /** @type {Remark[]} */
    const remarks = [];
    try {
      const onWarning = (/** @type {import("../index.js").Diagnostic} */ said) =>
        remarks.length < mostRemarks && remarks.push(remarkOf(said, "warning"));
      return { value: action({ ...options, schema, onWarning }), remarks };
    } catch (error) {
      if (!(error instanceof BiocodecError)) throw error;
      return { value: undefined, remarks: [...remarks, remarkOf(error, "error")] };
    }
  }

  return {
    version: () => codec.version,

    /** @param {Record<string, string>} modules With none, the built-in schema counts again. */
    compile(modules) {
      const isEmpty = Object.keys(modules).length === 0;
      const { value, remarks } = attempt({}, (options) => (isEmpty ? undefined : codec.compile(modules, options)));
      schema = value;
      return { types: value?.types ?? [], remarks };
    },

    /**
     * @param {Uint8Array} bytes
     * @param {Options} options
     */
    judge(bytes, options) {
      const verdict = verdictOn(codec, bytes, { ...options, schema });
      return { ...verdict, count: verdict.remarks.length, remarks: verdict.remarks.slice(0, mostRemarks) };
    },

    /**
     * @param {Uint8Array} bytes
     * @param {Options} options
     * @param {boolean} isSignature
     */
    describe(bytes, options, isSignature) {
      const { value: summary = "", remarks } = attempt(options, (all) => codec.describe(bytes, all));
      const isContainer = /^input: .*; records: \d/.test(summary);
      const listed = isContainer
        ? attempt({ ...options, record: undefined }, (all) => codec.inspect(bytes, all))
        : null;
      // A browser parses a picture on the page's own thread, so a long record goes without its plots.
      const channels = Number(summary.match(/(\d+) samples/)?.[1] ?? 0) <= mostPlottedSamples;
      const svg = isSignature ? attempt(options, (all) => codec.render(bytes, { ...all, channels })).value : "";
      return {
        summary: summary.replace(/^input: /, ""),
        records: listed?.value?.records?.filter(({ kind }) => kind !== null) ?? [],
        drawing: svg ? new Blob([svg], { type: "image/svg+xml" }) : null,
        warnings: remarks.filter(({ severity }) => severity === "warning"),
      };
    },

    /**
     * @param {Uint8Array} bytes
     * @param {Options} options
     * @param {string} name
     * @param {Remark[]} findings
     */
    fields(bytes, options, name, findings) {
      const { value, remarks } = attempt(options, (all) => codec.fields(bytes, all));
      const last = value?.fields.at(-1);
      if (value === undefined || last === undefined) return null;
      const isConverted = remarks.some(({ code }) => code === "dump-of-standard");
      const size = isConverted ? Math.ceil((last.bit_offset + last.bit_length) / 8) : value.size;
      const input = !isConverted && size === bytes.length ? bytes : null;
      return { isConverted, ...treeOf(value.fields, { name, size, input }, findings) };
    },

    /**
     * @param {import("../index.js").Input} input
     * @param {string} to
     * @param {Options} options
     */
    transcode: (input, to, options) => attempt(options, (all) => codec.transcode(input, to, all)),
  };
}

/** @typedef {ReturnType<typeof jobsOn>} Jobs */

let jobs = load().then(jobsOn);

addEventListener("message", async ({ data: { id, name, parameters } }) => {
  try {
    postMessage({ id, result: /** @type {any} */ (await jobs)[name](...parameters) });
  } catch (error) {
    // After a failure of its own, such as a lack of memory, the codec's state is unknown.
    jobs = load().then(jobsOn);
    postMessage({ id, failure: String(error) });
  }
});
