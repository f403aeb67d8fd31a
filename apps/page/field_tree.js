// Makes a tree of a record's fields, as flat arrays that pass cheaply from the worker to the page.

/**
 * Rows are in the order of a walk through the tree, so the children of a row start right after it.
 * @typedef {object} FieldTree
 * @property {Int32Array} parents -1 for the root.
 * @property {Int32Array} ends The row after the last one below each.
 * @property {Float64Array} firstBits
 * @property {Float64Array} endBits
 * @property {string} texts The name and the value of each row, one after the other.
 * @property {Uint32Array} textStarts Two for each row, and the end.
 * @property {Int32Array} leaves The rows that have bits of their own, in the order of those.
 * @property {Int16Array} bytes -1 where the reading did not get to.
 *
 * @typedef {{name: string, value: string, first: number, end: number, children: Branch[] | null, row?: number}} Branch
 */

/** So that no row has more children than a page can show at once. */
const groupSize = 100;

const stepsOf = (/** @type {string} */ path) => path.match(/\[\d+]|[^.[]+/g) ?? [];

/**
 * @param {Branch} root
 * @param {import("../index.js").Field} field
 */
function add(root, { path, value, bit_offset: first, bit_length: length }) {
  const end = first + length;
  let branch = root;
  for (const name of path === root.name ? [] : stepsOf(path)) {
    const children = branchOut(branch);
    branch.end = Math.max(branch.end, end);
    if (children.at(-1)?.name !== name) children.push({ name, value: "", first, end: -1, children: null });
    branch = children[children.length - 1];
  }
  if (branch.end < 0 && branch !== root) branch.value = value;
  else branchOut(branch).push({ name: "", value, first, end, children: null });
  branch.end = Math.max(branch.end, end);
}

/**
 * A row that turns out to have several parts, such as a length and a value, keeps its first as a child.
 * @param {Branch} branch
 */
function branchOut(branch) {
  if (branch.children === null) {
    branch.children = branch.value === "" ? [] : [{ ...branch, name: "" }];
    branch.value = "";
  }
  return branch.children;
}

/**
 * @param {Branch[]} children
 * @returns {Branch[]}
 */
function grouped(children) {
  if (children.length <= groupSize) return children;
  const groups = [];
  for (let start = 0; start < children.length; start += groupSize) {
    const part = children.slice(start, start + groupSize);
    const names = part.flatMap(({ name }) => name.split(" … ")).filter(Boolean);
    const name = `${names[0] ?? ""} … ${names.at(-1) ?? ""}`;
    groups.push({ name, value: "", first: part[0].first, end: part[part.length - 1].end, children: part });
  }
  return grouped(groups);
}

/** @param {Branch[]} children */
function summaryOf(children) {
  const items = children.filter(({ name }) => name.startsWith("[")).length;
  if (items > 0) return items === 1 ? "1 item" : `${items} items`;
  return children.every(({ name }) => name === "") ? (children.at(-1)?.value ?? "") : "";
}

/**
 * The deepest branch that a finding's path names, or else the one at its offset.
 * @param {Branch} root
 * @param {import("./verdict.js").Remark} remark
 */
function branchOf(root, { path, offset }) {
  let branch = root;
  for (const step of stepsOf(path.replace(/^record \d+(: )?/, ""))) {
    const child = branch.children?.find(({ name }) => name === step);
    if (child === undefined) break;
    branch = child;
  }
  if (branch !== root || offset === null) return branch;
  for (;;) {
    const child = branch.children?.find(({ end }) => end > 8 * offset);
    if (child === undefined) return branch;
    branch = child;
  }
}

/**
 * @param {import("../index.js").Field[]} fields
 * @param {number} size
 * @param {Uint8Array | null} input Null if the fields are not of the input's own bytes.
 */
function bytesOf(fields, size, input) {
  if (input !== null) return Int16Array.from(input);
  const bytes = new Int16Array(size).fill(-1);
  for (const { offset, bytes: digits } of fields) {
    for (let i = 0; 2 * i < digits.length; ++i) bytes[offset + i] = parseInt(digits.slice(2 * i, 2 * i + 2), 16);
  }
  return bytes;
}

/**
 * @param {import("../index.js").Field[]} fields
 * @param {{name: string, size: number, input: Uint8Array | null}} record
 * @param {import("./verdict.js").Remark[]} remarks
 * @returns {{tree: FieldTree, rowsOfRemarks: number[]}} The row is 0 for a remark on the whole.
 */
export function treeOf(fields, { name, size, input }, remarks) {
  // The fields of the outermost type itself go by its name, which alone starts with a capital.
  const rootName = fields.find(({ path }) => /^[A-Z][^.[]*$/.test(path))?.path ?? name;
  /** @type {Branch} */
  const root = { name: rootName, value: "", first: 0, end: 0, children: [] };
  for (const field of fields) add(root, field);
  const remarked = remarks.map((remark) => branchOf(root, remark));

  const [parents, ends, firstBits, endBits, leaves, textStarts] = /** @type {number[][]} */ ([[], [], [], [], [], [0]]);
  /** @type {string[]} */
  const texts = [];
  const walk = (/** @type {Branch} */ branch, /** @type {number} */ parent) => {
    const row = (branch.row = parents.push(parent) - 1);
    ends.push(0);
    firstBits.push(branch.first);
    endBits.push(branch.end);
    const isGroup = branch.name.includes("…");
    for (const text of [branch.name, branch.children && !isGroup ? summaryOf(branch.children) : branch.value]) {
      texts.push(text);
      textStarts.push(textStarts[textStarts.length - 1] + text.length);
    }
    if (branch.children === null && branch.end > branch.first) leaves.push(row);
    for (const child of grouped(branch.children ?? [])) walk(child, row);
    ends[row] = parents.length;
  };
  walk(root, -1);
  const tree = {
    parents: Int32Array.from(parents),
    ends: Int32Array.from(ends),
    firstBits: Float64Array.from(firstBits),
    endBits: Float64Array.from(endBits),
    texts: texts.join(""),
    textStarts: Uint32Array.from(textStarts),
    leaves: Int32Array.from(leaves.sort((one, other) => firstBits[one] - firstBits[other])),
    bytes: bytesOf(fields, size, input),
  };
  return { tree, rowsOfRemarks: remarked.map(({ row }) => row ?? 0) };
}
