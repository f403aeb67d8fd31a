// The half of backends/browser_xml_backend.cpp that runs in JavaScript.

import { parseXml as parse, XmlDocumentType, XmlElement, XmlError, XmlText } from "@rgrove/parse-xml";

/**
 * The start of an element (name, namespace, line, attributes), text, or null for an end.
 * @typedef {[string, string, number, string[][]] | string | null} XmlEvent
 */

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const declared = String.fromCharCode(...bytes.subarray(0, 200)).match(/^<\?xml[^>]*encoding\s*=\s*.([-\w]+)/);
  const wide =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : null;
  return new TextDecoder(wide ?? declared?.[1] ?? "utf-8", { fatal: true }).decode(bytes);
}

/** Turns a parsed document into events, with the namespaces that its prefixes stand for. */
class EventLister {
  /** @type {XmlEvent[]} */
  events = [];
  line = 1;
  #text;
  #offset = 0;

  /** @param {string} text */
  constructor(text) {
    this.#text = text;
  }

  /** @param {number} offset Never before the last one. */
  moveTo(offset) {
    for (; this.#offset < offset; ++this.#offset) if (this.#text[this.#offset] === "\n") ++this.line;
  }

  /**
   * @param {XmlElement} element
   * @param {Map<string, string>} outer Namespaces by their prefixes.
   */
  visit(element, outer) {
    this.moveTo(element.start);
    const isDeclaration = (/** @type {string} */ name) => /^xmlns($|:)/.test(name);
    const attributes = Object.entries(element.attributes);
    const declared = attributes.filter(([name]) => isDeclaration(name));
    const spaces = declared.length > 0 ? new Map(outer) : outer;
    for (const [name, value] of declared) spaces.set(name.slice("xmlns:".length), value);
    const resolve = (/** @type {string} */ name, /** @type {string} */ plain) => {
      const colon = name.indexOf(":");
      const space = colon < 0 ? plain : spaces.get(name.slice(0, colon));
      if (space === undefined) throw new Error(`the prefix of ${name} is not declared`);
      return [name.slice(colon + 1), space];
    };
    const [name, space] = resolve(element.name, spaces.get("") ?? "");
    const own = attributes.filter(([key]) => !isDeclaration(key)).map(([key, value]) => [...resolve(key, ""), value]);
    this.events.push([name, space, this.line, own]);
    for (const child of element.children) {
      if (child instanceof XmlElement) this.visit(child, spaces);
      if (child instanceof XmlText) this.events.push(child.text);
    }
    this.events.push(null);
  }
}

/**
 * Gives JSON: the events, or a fault with its cause and line.
 * @param {Uint8Array} bytes
 */
export function parseXml(bytes) {
  let lister = new EventLister("");
  try {
    const text = decode(bytes);
    lister = new EventLister(text);
    // The parser never loads or expands an entity that a document declares.
    for (const node of parse(text, { includeOffsets: true, preserveDocumentType: true }).children) {
      lister.moveTo(node.start);
      if (node instanceof XmlDocumentType) throw new Error("a DOCTYPE is not allowed");
      if (node instanceof XmlElement) lister.visit(node, new Map([["xml", "http://www.w3.org/XML/1998/namespace"]]));
    }
    return JSON.stringify(lister.events);
  } catch (error) {
    const cause = error instanceof RangeError ? "it is nested too deep" : /** @type {Error} */ (error).message;
    return JSON.stringify({
      cause: cause.replace(/ \(line \d+[^]*/, "").replace(/\p{Surrogate}/gu, "?"),
      line: error instanceof XmlError ? error.line : lister.line,
    });
  }
}
