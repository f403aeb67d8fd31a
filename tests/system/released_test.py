"""What each release wrote still opens, whole."""

import json

from support import ROOT, VECTORS, FolderTest, biocodec, main

RELEASED = ROOT / "tests/released"
COMPILED = RELEASED / "1.1.0/compiled"
# What 1.1.0 was given, to write the messages in compiled/own.
MESSAGES = {
    "empty-strings": {"octets": "", "number": 31, "flags": [True], "name": "", "level": "low"},
    "ambiguous": {"octets": "", "number": 0, "flags": [True, True], "level": "high"},
    "all-members": {
        "octets": "CAFE",
        "number": 7,
        "flags": [],
        "name": "Ada",
        "level": "high",
        "reading": {"big": 123456789012345678901234567890},
        "at": "20260314101500Z",
        "bits": {"value": "A0", "length": 3},
    },
}


class Released(FolderTest):
    def test_every_encoding_still_gives_the_standard_bytes_that_were_written_with_it(self):
        read = 0
        for path in RELEASED.glob("*/*/0*"):
            kind = path.parent.name
            if path.suffix not in ([".der"] if kind.startswith("pad") else [".sdi", ".scd", ".compact", ".spd"]):
                continue
            biocodec("validate", path)
            for other in set(path.parent.glob(f"{path.stem}.*")) - {path}:
                result = biocodec("convert", other, "--from", f"{kind}:{other.suffix[1:]}")
                self.assertEqual((result.stdout, result.stderr), (path.read_bytes(), ""), other)
                read += 1
        self.assertGreaterEqual(read, 36 + 80)

    def read_message(self, path, schema, encoding):
        result = biocodec("convert", path, "--schema", schema, "--type", "Message", "--from", encoding, "--to", "jer")
        return json.loads(result.stdout), result.stderr

    def test_messages_read_under_the_folder_that_they_were_stored_with(self):
        for name, value in MESSAGES.items():
            for encoding in ["uper", "aper", "der", "xer", "cxer", "jer"]:
                with self.subTest(name=name, encoding=encoding):
                    path = COMPILED / f"own/{name}.{encoding}"
                    self.assertEqual(self.read_message(path, COMPILED / "own", encoding)[0], value)
                    options = ["--schema", COMPILED / "own", "--type", "Message", "--from", encoding, "--to", encoding]
                    self.assertEqual(biocodec("convert", path, *options).stdout, path.read_bytes())

    def test_aligned_per_of_1_1_0_reads_under_a_schema_that_is_compiled_again(self):
        biocodec("compile", COMPILED / "source/Stored.asn", "-o", "again")
        for name, value in MESSAGES.items():
            path = COMPILED / f"own/{name}.aper"
            self.assertEqual(self.read_message(path, "again", "aper-unpadded"), (value, ""))
            if name == "ambiguous":
                self.assertIn("--from aper-unpadded", self.read_message(path, "again", "aper")[1])
            else:
                self.assertEqual(self.read_message(path, "again", "aper"), (value, ""))

    def test_a_folder_with_open_types(self):
        folder = RELEASED / "1.2.0/compiled/objects"
        for encoding in ["uper", "aper", "der", "xer"]:
            options = ["--schema", folder, "--type", "Order", "--from", encoding, "--to", "jer"]
            found = json.loads(biocodec("convert", folder / f"order.{encoding}", *options).stdout)
            self.assertEqual(found, {"code": 1, "argument": {"number": 3}})

    def test_a_folder_with_an_xsd(self):
        xml = biocodec("convert", VECTORS / "b1.der", "--schema", COMPILED / "pad", "--to", "xml").stdout
        self.assertIn(b"<Score>9</Score>", xml)
        biocodec("validate", "-", "--schema", COMPILED / "pad", input=xml)


if __name__ == "__main__":
    main()
