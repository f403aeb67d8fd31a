"""Small modules, each with a message and its right conversion: tests/cases/schemas/conversions.json."""

import json

from support import ROOT, FolderTest, biocodec, main

BINARY = {"der", "ber", "uper", "aper"}


class SchemaCases(FolderTest):
    def test_conversions(self):
        for case in json.loads((ROOT / "tests/cases/schemas/conversions.json").read_text()):
            with self.subTest(case["name"]):
                self.check(case)

    def check(self, case):
        given = bytes.fromhex(case["input"]) if case["from"] in BINARY else case["input"].encode()
        options = ["-", "--schema", "schema", "--type", "T", "--from", case["from"]]
        compiled = biocodec("compile", self.write("M.asn", case["module"]), "-o", "schema", status=None)
        if case["expected"] == "refused":
            refusal = compiled if compiled.returncode else biocodec("validate", *options, input=given, status=None)
            self.assertEqual(refusal.returncode, 1)
            return
        self.assertEqual(compiled.returncode, 0, compiled.stderr)
        output = biocodec("convert", *options, "--to", case["to"], input=given).stdout
        if case["to"] == "jer":
            self.assertEqual(json.loads(output), json.loads(case["expected"]))
        else:
            self.assertEqual(output.hex() if case["to"] in BINARY else output.decode().strip(), case["expected"])


if __name__ == "__main__":
    main()
