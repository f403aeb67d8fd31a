/** What emscripten makes of include/biocodec/biocodec.h. */
export interface Native {
  HEAPU8: Uint8Array;
  UTF8ToString(pointer: number): string;
  [name: `_${string}`]: (...parameters: number[]) => number;
}

export default function instantiate(settings: object): Promise<Native>;
