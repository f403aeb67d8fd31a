// What the package uses of modules that have no types of their own.

declare module "pako" {
  export function deflateRaw(data: Uint8Array): Uint8Array;
  export function gzip(data: Uint8Array, options?: { level: number }): Uint8Array;
  export class Inflate {
    constructor(options: { windowBits: number });
    push(data: Uint8Array, isLast: boolean): boolean;
    onData(part: Uint8Array): void;
    onEnd(status: number): void;
    ended: boolean;
    strm: { avail_in: number; msg: string };
  }
}

/** native.wasm as base64 of gzip. scripts/common.sh makes it. */
declare module "*/wasm.js" {
  const text: string;
  export default text;
}
