// Pasted text is never binary, so digits always stand for bytes. The library must allow for both.

/**
 * Other wrappings, such as dumps and PEM, are left to the library.
 * @param {string} text
 * @param {import("../index.js").Options} options
 */
export function bytesOfPasted(text, { from = "", type, columns }) {
  const digits = text.replace(/\s/g, "");
  const isBinary = !/(jer|xer|xml|capture)$/.test(from) && Boolean(from || type) && !columns;
  if (isBinary && /^(0x)?([0-9a-f]{2})+$/i.test(digits)) {
    return Uint8Array.from(digits.replace(/^0x/i, "").match(/../g) ?? [], (pair) => parseInt(pair, 16));
  }
  if (isBinary && digits.length % 4 === 0 && /^[a-z0-9+/]+={0,2}$/i.test(digits) && !/ /.test(text.trim())) {
    return Uint8Array.from(atob(digits), (letter) => letter.charCodeAt(0));
  }
  return new TextEncoder().encode(text);
}
