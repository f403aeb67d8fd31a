// The half of backends/browser_xml_backend.cpp that runs in the browser.

/**
 * The start of an element (name, namespace, line, attributes), text, or null for an end.
 * @typedef {[string, string, number, string[][]] | string | null} XmlEvent
 */

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const declared = new TextDecoder("latin1")
    .decode(bytes.subarray(0, 200))
    .match(/^<\?xml[^>]*encoding\s*=\s*.([-\w]+)/);
  const wide =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : null;
  return new TextDecoder(wide ?? declared?.[1] ?? "utf-8", { fatal: true }).decode(bytes);
}

/**
 * DOMParser keeps no positions, and would expand the entities of a DOCTYPE.
 * @param {string} text
 */
function linesOfStartTags(text) {
  const lines = [];
  let line = 1;
  for (const [token] of text.matchAll(/<!--[^]*?(-->|$)|<!\[CDATA\[[^]*?(]]>|$)|<\?[^]*?(\?>|$)|<[^/]|\n/g)) {
    if (token === "<!") throw new Error(`line ${line}: a DOCTYPE is not allowed`);
    if (token.length === 2) lines.push(line);
    line += token.split("\n").length - 1;
  }
  return lines;
}

/** @param {string} text */
function eventsOf(text) {
  const lines = linesOfStartTags(text).values();
  const parsed = new DOMParser().parseFromString(text, "text/xml");
  const problem = parsed.querySelector("parsererror");
  if (problem) throw new Error((problem.querySelector("div") ?? problem).textContent?.trim());
  /** @type {XmlEvent[]} */
  const events = [];
  const visit = (/** @type {Element} */ element) => {
    const attributes = Array.from(element.attributes).filter((one) => one.name !== "xmlns" && one.prefix !== "xmlns");
    const triples = attributes.map((one) => [one.localName, one.namespaceURI ?? "", one.value]);
    events.push([element.localName, element.namespaceURI ?? "", lines.next().value ?? 1, triples]);
    for (const child of element.childNodes) {
      if (child instanceof Element) visit(child);
      if (child instanceof Text) events.push(child.data);
    }
    events.push(null);
  };
  visit(parsed.documentElement);
  return events;
}

/**
 * Gives JSON: the events, a fault as a string, or null where there is no parser.
 * @param {Uint8Array} bytes
 */
export function parseXml(bytes) {
  try {
    return JSON.stringify(typeof DOMParser === "undefined" ? null : eventsOf(decode(bytes)));
  } catch (error) {
    return JSON.stringify(/** @type {Error} */ (error).message);
  }
}
