// The half of backends/browser_compression_backend.cpp that runs in JavaScript, on pako, a port of zlib.

import { deflateRaw, gzip, Inflate } from "pako";

/** 19794-7, Table 9. */
const algorithms = { gzip: 2, deflate: 3, zip: 8 };
const framings = { raw: -15, zlib: 15, gzip: 15 + 16 };

/** @param {Uint8Array[]} parts */
function joined(parts) {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

const viewOf = (/** @type {Uint8Array} */ bytes) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** A gzip member ends with the CRC-32 and the size, and ZIP has the same CRC. */
const crcOf = (/** @type {Uint8Array} */ data) => viewOf(gzip(data, { level: 0 }).slice(-8)).getUint32(0, true);

class Enough extends Error {}

/**
 * Stops at `most` bytes, so that a small payload cannot fill the memory.
 * @param {Uint8Array} payload
 * @param {number} windowBits
 * @param {number} most
 */
function inflate(payload, windowBits, most) {
  const inflater = new Inflate({ windowBits });
  /** @type {Uint8Array[]} */
  const parts = [];
  let size = 0;
  inflater.onData = (part) => {
    parts.push(part);
    if ((size += part.length) >= most) throw new Enough();
  };
  inflater.onEnd = (status) => {
    if (status !== 0) throw new Error(inflater.strm.msg || "the data is corrupt");
  };
  try {
    inflater.push(payload, false);
  } catch (error) {
    if (error instanceof Enough) return { data: joined(parts).subarray(0, most), rest: null };
    throw error;
  }
  if (!inflater.ended) throw new Error("the stream ends too early");
  return { data: joined(parts), rest: payload.subarray(payload.length - inflater.strm.avail_in) };
}

/** @param {...[size: 2 | 4, value: number]} fields */
function littleEndian(...fields) {
  return Uint8Array.from(fields.flatMap(([size, value]) => Array.from({ length: size }, (_, k) => value >>> (8 * k))));
}

/**
 * One deflated entry named "data", with no time and no owner (APPNOTE, 4.3.7, 4.3.12 and 4.3.16).
 * @param {Uint8Array} data
 */
function zip(data) {
  const [name, stream] = [new TextEncoder().encode("data"), deflateRaw(data)];
  const [version, deflated, firstDate] = [20, 8, 0x21];
  const entry = joined([
    littleEndian([2, version], [2, 0], [2, deflated], [2, 0], [2, firstDate]),
    littleEndian([4, crcOf(data)], [4, stream.length], [4, data.length], [2, name.length], [2, 0]),
  ]);
  const local = joined([littleEndian([4, 0x04034b50]), entry, name, stream]);
  const central = joined([littleEndian([4, 0x02014b50], [2, version]), entry, new Uint8Array(14), name]);
  const end = littleEndian([4, 0x06054b50], [4, 0], [2, 1], [2, 1], [4, central.length], [4, local.length], [2, 0]);
  return joined([local, central, end]);
}

/**
 * backends/archive_guard.cpp has seen to the method, and to the end of the archive.
 * @param {Uint8Array} archive
 * @param {number} most
 */
function unzip(archive, most) {
  const view = viewOf(archive);
  const [isStored, hasDescriptor] = [view.getUint16(8, true) === 0, (view.getUint16(6, true) & 8) !== 0];
  const start = 30 + view.getUint16(26, true) + view.getUint16(28, true);
  let central = archive.length - 4;
  while (view.getUint32(central, true) !== 0x02014b50) --central;
  if (view.getUint32(central + 42, true) !== 0) throw new Error("the archive does not end after its first entry");
  const size = view.getUint32(central + 20, true);
  const { data } = isStored
    ? { data: archive.subarray(start, start + Math.min(size, most)) }
    : inflate(archive.subarray(start), framings.raw, most);
  const stated = view.getUint32(hasDescriptor ? central + 16 : 14, true);
  if (data.length < most && crcOf(data) !== stated) throw new Error("its CRC is wrong");
  return data;
}

/**
 * @param {number} algorithm
 * @param {Uint8Array} data
 */
export function compress(algorithm, data) {
  return algorithm === algorithms.zip ? zip(data) : algorithm === algorithms.gzip ? gzip(data) : deflateRaw(data);
}

/**
 * Gives up to `most` bytes, or the text of a fault. It takes the framings that backends/zlib_backend.cpp takes.
 * @param {number} algorithm
 * @param {Uint8Array} payload
 * @param {number} most
 */
export function expand(algorithm, payload, most) {
  try {
    if (algorithm === algorithms.zip) return unzip(payload, most);
    const isGzip = algorithm === algorithms.gzip;
    const hasZlibHeader = (payload[0] & 0x8f) === 8 && (payload[0] * 256 + payload[1]) % 31 === 0;
    const { data, rest } = inflate(payload, isGzip ? framings.gzip : framings[hasZlibHeader ? "zlib" : "raw"], most);
    if (rest?.some((byte) => byte !== 0 || !isGzip)) return `${rest.length} bytes follow the end of the stream`;
    return data;
  } catch (error) {
    return error instanceof RangeError ? "it is cut off" : /** @type {Error} */ (error).message;
  }
}

/**
 * For the package's own WebAssembly, which it holds as text.
 * @param {string} text Base64 of gzip.
 */
export function unpack(text) {
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let i = 0; i < bytes.length; ++i) bytes[i] = letters.charCodeAt(i);
  return inflate(bytes, framings.gzip, Infinity).data;
}
