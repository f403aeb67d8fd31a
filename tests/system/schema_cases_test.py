"""The small modules of tests/cases/schemas, with the right conversions and the right verdicts of compat."""

import json

from support import ROOT, FolderTest, biocodec, main

BINARY = {"der", "ber", "uper", "aper"}


class SchemaCases(FolderTest):
    def test_conversions(self):
        for case in json.loads((ROOT / "tests/cases/schemas/conversions.json").read_text()):
            with self.subTest(case["name"]):
                self.check(case)

    def test_compat(self):
        for case in json.loads((ROOT / "tests/cases/schemas/compat.json").read_text()):
            with self.subTest(case["name"]):
                found = json.loads(self.compat(case["old"], case["new"], "--json", status=None))["encodings"]
                for encoding, expected in case["expected"].items():
                    self.assertEqual([found[encoding]["old_data"], found[encoding]["new_data"]], expected, encoding)

    def test_what_no_rule_covers_has_status_2(self):
        module = "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN T ::= {} END"
        for old, new in [
            ('IA5String (PATTERN "a*")', 'IA5String (PATTERN "b*")'),
            ("SEQUENCE { a INTEGER }", "SEQUENCE { a INTEGER } (CONSTRAINED BY {})"),
            ("BOOLEAN U ::= NULL", "TIME U ::= NULL"),
        ]:
            self.assertIn(b"could not tell", self.compat(module.format(old), module.format(new), status=2))
            self.compat(module.format(old), module.format(old), status=0)

    def test_a_looser_inner_constraint_is_safe(self):
        module = "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN T ::= SEQUENCE { a INTEGER } (WITH COMPONENTS { a (%s) }) END"
        self.compat(module % "1..5", module % "0..9", status=0)

    def compat(self, old, new, *options, status):
        for name, module in [("old", old), ("new", new)]:
            biocodec("compile", self.write("M.asn", module), "-o", name)
        return biocodec("compat", "old", "new", *options, status=status).stdout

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
