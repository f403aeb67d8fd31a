/** A stroke as signature_pad's toData() gives it, or one pointer event, or any JSON with points. */
export type Points = readonly object[] | Record<string, unknown>;

/** A string is the content of a text file. */
export type Input = Uint8Array | ArrayBuffer | string | Points;

/** Modules that `compile` has made ready, for the codec that compiled them. */
export interface Schema {
  /** The names that the option `type` takes. */
  readonly types: readonly string[];
}

/** A Uint8Array on a plain ArrayBuffer, in a spelling that every version of TypeScript takes. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

/** As on the command line. */
export interface Options {
  // begin typescript-options: made by the target `lists`
  /** The input's format, where its content does not show it */
  from?: string;
  /** A schema that `biocodec compile` has made */
  schema?: Schema;
  /** The type of that schema that is the record */
  type?: string;
  /** Work out lengths, counts and presence bits instead of checking them */
  recompute?: boolean;
  /** Allow, and report, bytes after a message in DER or PER */
  allowTrailing?: boolean;
  /** A compact parameters object (B1): describes bare data, or limits a compact target */
  parameters?: Uint8Array;
  /** Of a container, counted from 1 */
  record?: number;
  /** Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-) */
  columns?: string | string[];
  /** Counts per mm, s, N or degree (x=40,y=40) */
  scale?: Record<string, number>;
  /** Which array is the signature, as in forms[2].ink */
  jsonPath?: string;
  /** Pixels per inch of X and Y */
  dpi?: number;
  /** For a file with no time column */
  sampleRate?: number;
  /** Which way the file's Y grows */
  yAxis?: "up" | "down";
  /** The capture date, in ISO 8601; UTC unless it has an offset */
  date?: Date | string;
  /** The capture device's identifiers */
  device?: [vendor: number, type: number];
  /** unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen */
  technology?: string;
  /** Bytes in an input (default 256M) */
  maxInputSize?: number;
  /** Samples, events or list items in a record (default 2000000) */
  maxSamples?: number;
  /** Bytes that a record's payloads expand to (default 32M) */
  maxDecompressedSize?: number;
  /** Bytes of dictionary or model for a payload (default 256M) */
  maxDecompressorMemory?: number;
  /** Levels of XML (default 32; under a schema of your own, 256) */
  maxXmlDepth?: number;
  /** Levels of JSON (default 32; under a schema of your own, 256) */
  maxJsonDepth?: number;
  /** bzip2, lzw, gzip, deflate, ppmd, lzma, zip, smallest (default deflate) */
  compression?: string;
  /** cbeff-xml, cbeff-tlv: put each record into that container */
  wrap?: "cbeff-xml" | "cbeff-tlv";
  /** Keep or draw only this one, counted from 1 */
  representation?: number;
  /** Samples in the moving average for turning points; odd (default 3) */
  smoothing?: number;
  /** What the scales of a 2007 record count per (default m) */
  sourceUnits?: "mm" | "m";
  /** CSV holds counts instead of physical values */
  raw?: boolean;
  /** List every assertion with its verdict */
  all?: boolean;
  /** Mark pen-down, pen-up and turning points */
  events?: boolean;
  /** Plot the channels against time */
  channels?: boolean;
  /** The format of the second input, if it is another */
  fromRight?: string;
  // end typescript-options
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

export type Category =
  "truncated" | "malformed" | "unsupported" | "over_limit" | "unrepresentable" | "usage" | "system";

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
  is_text?: true;
}

export interface Differences {
  equal: boolean;
  differences: { path: string; left: string; right: string }[];
}

/** Each method throws BiocodecError. */
export interface Codec {
  version: string;
  /** ASN.1 modules by the names of their files, such as `{ "Gate.asn": text }`. */
  compile(modules: Record<string, string>, options?: Pick<Options, "onWarning">): Schema;
  /** `to` is KIND, ENCODING or KIND:ENCODING. */
  transcode(input: Input, to?: string, options?: Options): Bytes;
  inspect(input: Input, options?: Options): Summary;
  /** The summary for people. */
  describe(input: Input, options?: Options): string;
  /** A broken record is listed as far as it reads, and has an `error`. */
  fields(input: Input, options?: Options): { size: number; fields: Field[]; error?: Diagnostic };
  validate(input: Input, options?: Options): Report;
  diff(left: Input, right: Input, options?: Options): Differences;
  /** An SVG document. */
  render(input: Input, options?: Options): string;
}

/** Given `wasm`, the content of native.wasm, it does not load the package's own copy. */
export function load(wasm?: ArrayBuffer | ArrayBufferView): Promise<Codec>;
