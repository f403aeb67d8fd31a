/** A stroke as signature_pad's toData() gives it, or one pointer event, or any JSON with points. */
export type Points = readonly object[] | Record<string, unknown>;

/** A string is the content of a text file. */
export type Input = Uint8Array | ArrayBuffer | string | Points;

/** As on the command line. */
export interface Options {
  from?: string;
  /** For diff: the format of the second input, if it is another. */
  fromRight?: string;
  record?: number;
  recompute?: boolean;
  parameters?: Uint8Array;
  columns?: string | string[];
  scale?: Record<string, number>;
  dpi?: number;
  sampleRate?: number;
  yAxis?: "up" | "down";
  jsonPath?: string;
  date?: Date | string;
  device?: [vendor: number, type: number];
  technology?: string;
  compression?: string;
  smoothing?: number;
  representation?: number;
  sourceUnits?: "mm" | "m";
  raw?: boolean;
  wrap?: "cbeff-xml" | "cbeff-tlv";
  events?: boolean;
  channels?: boolean;
  all?: boolean;
  maxInputSize?: number;
  maxSamples?: number;
  maxJsonDepth?: number;
  /** Default: console.warn. */
  onWarning?: (warning: Diagnostic) => void;
}

export interface Place {
  path: string;
  offset: number | null;
  line: number | null;
  column: number | null;
}

export interface Diagnostic {
  code: string;
  message: string;
  place: Place;
}

export type Category = "truncated" | "malformed" | "unsupported" | "over_limit" | "unrepresentable" | "usage" | "system";

export class BiocodecError extends Error {
  constructor(said: Diagnostic & { category: Category });
  category: Category;
  code: string;
  place: Place;
}

export interface Finding extends Place {
  severity: "error" | "warning";
  assertion: string;
  requirement: string;
  found: string;
  expected: string;
}

export interface Report {
  kind: string;
  encoding: string;
  conformant: boolean;
  findings: Finding[];
}

/** As `biocodec inspect --json`. A container with several records has no kind. */
export interface Summary {
  kind?: string;
  encoding?: string;
  records?: { number: number; kind: string | null; description: string }[];
  [key: string]: any;
}

export interface Field {
  offset: number;
  /** In hexadecimal. */
  bytes: string;
  path: string;
  value: string;
  bit_offset: number;
  bit_length: number;
}

export interface Differences {
  equal: boolean;
  differences: { path: string; left: string; right: string }[];
}

/** Each method throws BiocodecError. */
export interface Codec {
  version: string;
  /** `to` is KIND, ENCODING or KIND:ENCODING. */
  transcode(input: Input, to?: string, options?: Options): Uint8Array;
  inspect(input: Input, options?: Options): Summary;
  /** The summary for people. */
  describe(input: Input, options?: Options): string;
  /** A broken record is listed as far as it reads, and has an `error`. */
  fields(input: Input, options?: Options): { fields: Field[]; error?: Diagnostic };
  validate(input: Input, options?: Options): Report;
  diff(left: Input, right: Input, options?: Options): Differences;
  /** An SVG document. */
  render(input: Input, options?: Options): string;
}

/** `wasm` is the content of native.wasm, for a bundler that does not keep it beside this module. */
export function load(wasm?: BufferSource): Promise<Codec>;
