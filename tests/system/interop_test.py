"""diff, inspect --hex, the vectors and the peer runner."""

import json
import os
from pathlib import Path
from xml.etree import ElementTree

from support import PROGRAM, VECTORS, FolderTest, biocodec, converted, main, run, vector

OURS = f'{PROGRAM} convert - -q --from "$BIOCODEC_KIND:$BIOCODEC_FROM" --to "$BIOCODEC_TO"'


class Diff(FolderTest):
    def test_values_across_encodings(self):
        self.write("a.der", bytes.fromhex("7F6206 800100 850107"))
        self.write("b.jer", '{"padDecision": "attack", "padParameter": "x"}')
        report = json.loads(biocodec("diff", "a.der", "b.jer", "--json", status=1).stdout)
        expected = [
            ["padDecision", '"no-attack"', '"attack"'],
            ["riskLevel", "7", "absent"],
            ["padParameter", "absent", '"x"'],
        ]
        self.assertEqual([list(entry.values()) for entry in report["differences"]], expected)
        biocodec("diff", "a.der", VECTORS / "d1.sdi", status=2)

    def test_unknown_extensions(self):
        module = (
            "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN T ::= SEQUENCE { e ENUMERATED { a, ...%s } OPTIONAL, ...%s } END"
        )
        biocodec("compile", self.write("M.asn", module % ("", "")), "-o", "old")
        biocodec("compile", self.write("M.asn", module % (", b, c", ", n SEQUENCE OF INTEGER")), "-o", "new")

        def diff(left, right, one, other, status):
            for name, value, encoding in [("l", left, one), ("r", right, other)]:
                self.write(name, converted(value, "--schema", "new", "--type", "T", "--from", "jer", "--to", encoding))
            return biocodec(
                "diff", "l", "r", "--schema", "old", "--type", "T", "--from", one, "--from", other, status=status
            )

        for left, right in [(b'{"n": [1, 23]}', b'{"n": [12, 3]}'), (b'{"e": "b"}', b'{"e": "c"}')]:
            for encoding in ["der", "uper", "aper", "xer", "jer"]:
                diff(left, left, encoding, encoding, 0)
                self.assertIn(b"unknown extension", diff(left, right, encoding, encoding, 1).stdout)
                diff(left, b"{}", encoding, "der", 1)
            self.assertIn("could not tell", diff(left, left, "der", "uper", 2).stderr)
            diff(left, left, "xer", "cxer", 0)

    def test_a_difference_shows_why(self):
        module = "M DEFINITIONS ::= BEGIN R ::= REAL S ::= SET OF INTEGER U ::= UTF8String END"
        biocodec("compile", self.write("M.asn", module), "-o", "m")
        for name, left, right, expected in [
            ("R", "0906 03312E452D31", "0909 80C90CCCCCCCCCCCCD", "1e-1} (base 10) != 0.1 (base 2)"),
            ("S", "3106 020101 020102", "3106 020102 020103", "1 != 3"),
            ("U", "0C02 D0B0", "0C01 61", '"а" (at U+0430) != "a" (at U+0061)'),
        ]:
            files = [self.write("l", bytes.fromhex(left)), self.write("r", bytes.fromhex(right))]
            self.assertIn(
                expected,
                biocodec("diff", *files, "--schema", "m", "--type", name, "--from", "der", status=1).stdout.decode(),
            )

    def test_long_runs_are_folded(self):
        for name, x in [("a", 1), ("b", 2)]:
            self.write(name, converted(b"x,y,t(ms)\n" + b"".join(b"%d,0,%d\n" % (x, t) for t in range(500))))
        self.assertLess(biocodec("diff", "a", "b", status=1).stdout.count(b"\n"), 12)

    def test_equal_values_in_other_bytes(self):
        self.write("der", bytes.fromhex("7F6203 800101"))
        self.write("ber", bytes.fromhex("7F6204 80810101"))
        bit = json.loads(biocodec("diff", "der", "ber", "--json").stdout)["first_differing_bit"]
        self.assertEqual((bit["bit_offset"], bit["left_is_canonical"], bit["right_is_canonical"]), (21, True, False))


class Dump(FolderTest):
    def test_the_fields_of_per_cover_its_bits_once(self):
        for name, kind in [("d1.sdi", "full"), ("all-fields.der", "pad")]:
            for encoding in ["uper", "aper"]:
                data = converted(vector(name), "--to", encoding)
                fields = json.loads(
                    biocodec("inspect", "-", "--from", f"{kind}:{encoding}", "--hex", "--json", input=data).stdout
                )["fields"]
                bits = [
                    bit
                    for field in fields
                    for bit in range(field["bit_offset"], field["bit_offset"] + field["bit_length"])
                ]
                self.assertEqual(bits, list(range(8 * len(data))), (name, encoding))

    def test_folding(self):
        folded, whole = (
            biocodec("inspect", VECTORS / "d1.sdi", "--hex", *more).stdout.count(b"\n") for more in ([], ["--all"])
        )
        self.assertEqual(whole - folded, 475 - 5)


class Editing(FolderTest):
    def test_recompute(self):
        record = json.loads(converted(vector("d1.sdi"), "--to", "jer"))
        del record["representations"][0]["samplePoints"][3:]
        edited = json.dumps(record).encode()
        self.assertIn("--recompute", biocodec("convert", "-", input=edited, status=1).stderr)
        self.assertEqual(len(converted(edited, "--recompute")), 2905 - 472 * 6)

    def test_a_sibling_encoding_is_named(self):
        aligned = converted(vector("d1.sdi"), "--to", "aper")
        self.assertIn("reads as aper", biocodec("convert", "-", "--from", "full:uper", input=aligned, status=1).stderr)
        self.assertEqual(converted(aligned, "--from", "full"), vector("d1.sdi"))


class Kit(FolderTest):
    def test_a_seed_gives_the_same_kit(self):
        for folder, seed in [("a", "5"), ("b", "5"), ("c", "6")]:
            biocodec("vectors", "--out-dir", folder, "--seed", seed, "--count", "3", "--kind", "pad")
        run("diff", "-r", "a", "b")
        run("diff", "-rq", "a/valid", "c/valid", status=1)

    def test_values_and_cases_follow_inner_constraints(self):
        module = """M DEFINITIONS AUTOMATIC TAGS ::= BEGIN
        Header ::= SEQUENCE { version INTEGER (0..255), id INTEGER (0..65535), flag BOOLEAN, word IA5String,
            needed NULL OPTIONAL, banned NULL OPTIONAL, sort CHOICE { a NULL, b NULL, c SEQUENCE OF INTEGER } }
        T ::= SEQUENCE { header Header (WITH COMPONENTS { ..., version (2), id (700..709), flag (TRUE), word ("go"),
            needed PRESENT, banned ABSENT, sort (WITH COMPONENTS { c (SIZE (9)) (WITH COMPONENT (77)) }) }) } END"""
        biocodec("compile", self.write("M.asn", module), "-o", "m")
        biocodec("vectors", "--schema", "m", "--type", "T", "--out-dir", "kit")
        fixed = {"version": 2, "flag": True, "word": "go", "needed": None, "sort": {"c": [77] * 9}}
        for folder in ["valid", "hard"]:
            headers = [json.loads(path.read_text())["header"] for path in Path("kit", folder, "T").glob("*.jer")]
            ids = {header.pop("id") for header in headers}
            self.assertEqual(headers, [fixed] * len(headers))
            self.assertLessEqual(ids, set(range(700, 710)))
            self.assertTrue(ids if folder == "valid" else ids >= {700, 709})
        for outside in ["id_outside_699", "id_outside_710", "version_outside_1", "version_outside_3"]:
            self.assertTrue(Path("kit/malformed/T", outside + ".uper").is_file(), outside)

    def test_it_is_true_to_its_manifest(self):
        biocodec("vectors", "--out-dir", "kit", "--count", "3")
        os.chdir("kit")
        manifest = json.loads(Path("manifest.json").read_text())
        listed = {*manifest["modules"], manifest["xsd"], manifest["readme"], "manifest.json"}
        listed.update(name for entry in manifest["valid"] + manifest["hard"] for name in entry["files"].values())
        self.assertEqual(biocodec("validate", "valid", "-q").stdout.count(b"\n"), 1)
        for entry in manifest["invalid"]:
            self.assertIn(
                f"[{entry['assertion']}, ",
                biocodec("validate", entry["file"], "--from", entry["kind"], status=1).stdout.decode(),
            )
            listed.add(entry["file"])
        for entry in manifest["malformed"] + manifest["unknown"]:
            biocodec("convert", entry["file"], "--from", f"{entry['kind']}:{entry['encoding']}", status=1)
            listed.add(entry["file"])
        for entry in manifest["extended"]:
            result = biocodec("convert", entry["file"], "--from", f"{entry['kind']}:{entry['encoding']}", "--to", "jer")
            self.assertEqual(result.stdout, Path(entry["expected"]).read_bytes())
            self.assertIn("skipped", result.stderr)
            listed.update([entry["file"], entry["expected"]])
        self.assertEqual(sorted(listed), self.files())
        for size in [0, 127, 128, 16383, 16384, 65536]:
            self.assertTrue(list(Path("hard/pad").glob(f"*_size-{size}.uper")), size)


class Runner(FolderTest):
    def interop(self, peer, *options, status):
        return biocodec(
            "interop", "--peer", peer, "--kind", "pad", "--count", "2", "-q", *options, status=status
        ).stdout.decode()

    def test_a_sound_peer_passes(self):
        self.assertRegex(
            self.interop(OURS, "--encoding", "aper", "--encoding", "jer", status=0), r"pad +\d+ ok +\d+ ok"
        )

    def test_a_fault_is_shrunk_saved_and_explained(self):
        text = self.interop(
            OURS + " | sed s/assisted/observed/", "--encoding", "jer", "--junit", "report.xml", status=1
        )
        self.assertIn('supervisionLevel: "assisted" != "observed"', text)
        values = [json.loads(path.read_text()) for path in Path("interop-failures").rglob("value.jer")]
        self.assertIn({"supervisionLevel": "assisted"}, values)
        self.assertEqual(
            len(ElementTree.parse("report.xml").findall(".//failure")),
            len(list(Path("interop-failures/pad").iterdir())),
        )

    def test_a_peer_that_hangs_or_knows_nothing(self):
        self.write("M.asn", "M DEFINITIONS ::= BEGIN B ::= BOOLEAN END")
        biocodec("compile", "M.asn", "-o", "m")
        options = ["--schema", "m", "--type", "B", "--count", "1"]
        self.assertIn(
            b"in time",
            biocodec(
                "interop", "--peer", "sleep 60", "--timeout", "0.05", "--encoding", "der", *options, status=1
            ).stdout,
        )
        biocodec("interop", "--peer", "false", *options, status=2)


if __name__ == "__main__":
    main()
