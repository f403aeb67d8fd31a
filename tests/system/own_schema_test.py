"""Each construct of ASN.1 against Erlang/OTP: it reads our bytes, and writes the same again."""

import json
import os
from pathlib import Path

from abstract_values import Word, to_erlang
from support import ROOT, FolderTest, biocodec, main, require, run

RULES = {"der": "der", "uper": "uper", "aper": "per", "jer": "jer"}
SCHEMAS = ROOT / "tests/schemas"
# Where Erlang/OTP 25 departs from the standards; docs/interoperability.md says how. Our bytes for
# these are held to worked examples in unit/runtime_test and unit/encoding_rules_test.
DEPARTURES = {
    "Constant": ["aper"],
    "Reversed": ["uper", "aper"],
    "Shuffled": ["der"],
    "Derived": ["der"],
    "Grown": list(RULES),
    "Measure": list(RULES),
    "WideTexts": ["jer"],
    "NamedBits": ["jer"],
}
UNORDERED = ["Bag", "Shuffled"]


class OwnSchema(FolderTest):
    def test_against_erlang(self):
        require("escript", "erlc")
        modules = [SCHEMAS / name for name in ["Units.asn", "Tagged.asn", "Everyday.asn"]]
        biocodec("compile", *modules, "-o", "schema")
        run("erlc", ROOT / "tests/system/jsx.erl")
        cases = []
        for module in modules[1:]:
            for name in [
                line.split()[0]
                for line in module.read_text().splitlines()
                if "::=" in line and "DEFINITIONS" not in line
            ]:
                biocodec("vectors", "--schema", "schema", "--type", name, "--count", "20", "--out-dir", name)
                manifest = json.loads(Path(name, "manifest.json").read_text())
                for entry in manifest["valid"] + manifest["hard"]:
                    files = {
                        encoding: f"{name}/{entry['files'][encoding]}"
                        for encoding in RULES
                        if encoding not in DEPARTURES.get(name, [])
                    }
                    # Erlang has no fragments for a long UTF8String, nor for a long list outside its root size.
                    unsplit = ["unicode_size-1", "Lists/open_size-16384", "Lists/open_size-6553"]
                    if not any(part in file for file in files.values() for part in unsplit):
                        cases.append((module.stem, name, files))
        faults = ""
        for encoding, rules in RULES.items():
            Path(rules).mkdir()
            self.write(
                "jobs",
                b"\x83"
                + to_erlang(
                    [
                        (Word(module), Word(name), files[encoding].encode())
                        for module, name, files in cases
                        if encoding in files
                    ]
                ),
            )
            faults += run(
                "escript",
                ROOT / "tests/system/erlang_recode.escript",
                rules,
                rules,
                "jobs",
                *modules,
                env={**os.environ, "ERL_FLAGS": "-pa ."},
            ).stdout.decode()
        self.assertEqual(faults, "")
        wrong = []
        for _, name, files in cases:
            for encoding, file in files.items():
                read = json.loads if encoding == "jer" else bytes
                if read(Path(file).read_bytes()) != read(Path(file + ".back").read_bytes()):
                    wrong.append(file)
            digests = {Path(file + ".value").read_text() for encoding, file in files.items() if encoding != "jer"}
            if len(digests) > 1 and name not in UNORDERED:
                wrong.append(files)
        self.assertEqual(wrong, [])
        self.assertGreater(len(cases), 500)
        print(len(cases), "values")


if __name__ == "__main__":
    main()
