// Copied by packages_test.py to where it has installed the package, beside a kit of vectors.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { load } from "biocodec";
import { verdictOn } from "./node_modules/biocodec/page/verdict.js";

const codec = await load();
const read = (path) => new Uint8Array(readFileSync(path));
const manifest = JSON.parse(readFileSync("kit/manifest.json"));
const quiet = { onWarning() {} };

test("every vector gives the bytes of the native build", () => {
  let count = 0;
  for (const { kind, files } of [...manifest.valid, ...manifest.hard].filter((entry) => entry.kind !== "compressed")) {
    for (const [encoding, name] of Object.entries(files)) {
      assert.deepEqual(
        codec.transcode(read(`kit/${files.der}`), encoding, { from: `${kind}:der`, ...quiet }),
        read(`kit/${name}`),
        name,
      );
      assert.deepEqual(
        codec.transcode(read(`kit/${name}`), "der", { from: `${kind}:${encoding}`, ...quiet }),
        read(`kit/${files.der}`),
        name,
      );
      ++count;
    }
  }
  assert.ok(count > 1000);
  for (const { kind, encoding, file } of manifest.malformed) {
    assert.throws(
      () => codec.transcode(read(`kit/${file}`), "der", { from: `${kind}:${encoding}` }),
      { name: "BiocodecError" },
      file,
    );
  }
  for (const { kind, file, assertion } of manifest.invalid.filter((entry) => entry.kind !== "compressed")) {
    assert.ok(
      codec.validate(read(`kit/${file}`), { from: kind }).findings.some((finding) => finding.assertion === assertion),
      file,
    );
  }
});

test("the page's verdict on each file of the kit is the command's, or says that it checked less", () => {
  const theirs = new Map(JSON.parse(readFileSync("verdicts.json")).files.map((entry) => [entry.file, entry]));
  const files = [...manifest.valid, ...manifest.hard].flatMap(({ kind, files }) =>
    Object.entries(files).map(([encoding, file]) => ({ kind, encoding, file })),
  );
  files.push(...manifest.extended, ...manifest.unknown, ...manifest.malformed, ...manifest.invalid);
  let [same, unchecked] = [0, 0];
  for (const { kind, encoding = "standard", file } of files) {
    const verdict = verdictOn(codec, read(`kit/${file}`), { from: `${kind}:${encoding}` });
    const expected = theirs.get(`kit/${file}`);
    assert.ok(expected, file);
    if (verdict.state === "unchecked") {
      assert.match(`${kind}: ${verdict.caveat}`, /^compressed: .*command/, file);
      ++unchecked;
    } else {
      assert.equal(verdict.state === "conformant", expected.conformant === true, file);
      if (verdict.state === "conformant") assert.equal(verdict.caveat !== "", encoding === "xml", file);
      ++same;
    }
  }
  console.log(`${same} verdicts are the same; ${unchecked} files are not checked`);
  assert.ok(same > 5 * unchecked);
});

test("deflate, gzip and ZIP, both ways", () => {
  const record = read("vectors/d1.sdi");
  for (const compression of ["deflate", "gzip", "zip"]) {
    const theirs = read(`vectors/d1-${compression}.scd`);
    assert.deepEqual(codec.transcode(theirs, "full"), record);
    writeFileSync(`${compression}.scd`, codec.transcode(record, "compressed", { compression }));
    theirs[theirs.length >> 1] ^= 0x55;
    if (compression !== "deflate") assert.equal(codec.validate(theirs).conformant, false);
  }
  assert.throws(() => codec.inspect(read("vectors/d1-bzip2.scd")), { code: "backend-left-out" });
});

test("a schema of one's own", () => {
  const schema = codec.compile({
    "Gate.asn":
      "Gate DEFINITIONS ::= BEGIN IMPORTS Door FROM Parts; Event ::= SEQUENCE { door Door, open BOOLEAN } END",
    "other name": "Parts DEFINITIONS ::= BEGIN Door ::= INTEGER (1..16) END",
  });
  assert.deepEqual([...schema.types].sort(), ["Door", "Event"]);
  assert.deepEqual([...codec.transcode({ door: 3, open: true }, "uper", { schema, type: "Event" })], [0b00101000]);
  assert.throws(() => codec.compile({ "M.asn": "M DEFINITIONS ::= BEGIN\nT ::= Lost END" }), /M.asn:2.*Lost/);
  assert.throws(() => codec.inspect("00", { schema: { types: [] } }), { category: "usage" });
});

test("so do capture files, changes of kind and CBEFF", () => {
  for (const [input, to, options, expected] of JSON.parse(readFileSync("conversions.json"))) {
    assert.equal(
      Buffer.from(codec.transcode(read(input), to, { ...options, ...quiet })).toString("hex"),
      expected,
      `${input} to ${to}`,
    );
  }
});

test("signature_pad's strokes and pointer events", () => {
  const strokes = [
    {
      penColor: "black",
      points: [0, 1, 2].map((i) => ({ x: i, y: 2 * i, time: 1709631000000 + 10 * i, pressure: 0.5 })),
    },
  ];
  // As a browser's, these have their properties on their prototype.
  const events = [0, 1, 2].map((i) =>
    Object.create({ pointerType: "mouse", clientX: i, clientY: 2 * i, timeStamp: 10 * i, buttons: 1, pressure: 0.5 }),
  );
  for (const [points, names] of [
    [strokes, "XYTFS"],
    [events, "XYTS"],
  ]) {
    const { channels } = codec.inspect(codec.transcode(points, "full", quiet)).representations[0];
    assert.deepEqual([channels.map(({ name }) => name).join(""), channels[1].values], [names, [0, -2, -4]]);
    assert.match(codec.render(points, quiet), /^<svg/);
  }
});

test("text in other encodings", () => {
  const text = "M\u00fcller\nx,y,t (ms)\n1,2,0\n3,4,10\n";
  for (const bytes of [Buffer.from(text, "latin1"), Buffer.from(`\ufeff${text}`, "utf16le")]) {
    assert.deepEqual(codec.inspect(bytes, quiet).representations[0].channels[0].values, [1, 3]);
  }
});

test("errors and warnings", () => {
  assert.throws(() => codec.inspect("<ink>\n<trace></ink>"), /line 2.*bad XML/);
  assert.throws(() => codec.inspect("<!DOCTYPE ink []><ink/>"), /DOCTYPE/);
  assert.throws(
    () => codec.transcode("x,y,t\n1,2,3\n1,two,4\n"),
    (error) => error.place.line === 3,
  );
  const codes = [];
  codec.transcode("x,y\n1,2\n", "full", { sampleRate: 100, onWarning: ({ code }) => codes.push(code) });
  assert.deepEqual(codes, ["y-axis-assumed"]);
});
