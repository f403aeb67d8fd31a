"""PER and DER against Erlang/OTP's asn1 compiler, on our plain modules."""

import re

from pathlib import Path

from abstract_values import Items, Word, to_erlang, to_xer, values_of
from support import ROOT, FolderTest, biocodec, converted, main, missing_peer, require, run

RULES = {"uper": "uper", "aper": "per", "der": "der"}
MODULES = ROOT / "generated/asn1"
TYPES = {
    "full": ("SignatureSignFullFormatModule", "FullSignatureSignBlock"),
    "full-2007": ("SignatureSignFull2007FormatModule", "Full2007SignatureSignBlock"),
    "compressed": ("SignatureSignCompressedFormatModule", "CompressedSignatureSignBlock"),
    "compact": ("SignatureSignCompactFormatModule", "CompactSignatureSignBlock"),
    "processed": ("SignatureSignDynamicFormatModule", "SignatureSignDynamicBlock"),
    "pad": ("PADDataFormatModule", "PADData"),
}


def job(action, kind, value, *files):
    return to_erlang((Word(action), *map(Word, TYPES[kind]), value, *files))


def without_layout(xer):
    return re.sub(r"\n *", "", xer)


class Erlang(FolderTest):
    def setUp(self):
        super().setUp()
        require("escript", "erl")
        if run(
            "erl",
            "-noshell",
            "-eval",
            "code:ensure_loaded(asn1ct) =:= {module, asn1ct} andalso halt(0), halt(1).",
            status=None,
        ).returncode:
            missing_peer("Erlang's asn1")

    def peer(self, rules, modules, jobs):
        Path(rules).mkdir(exist_ok=True)
        # Each job is unpacked in its turn, which keeps Erlang's heap small.
        self.write("jobs", b"\x83" + to_erlang([b"\x83" + job for job in jobs]))
        return run(
            "escript", ROOT / "tests/system/erlang_peer.escript", RULES[rules], modules, rules, "jobs"
        ).stdout.decode()

    def test_both_directions_byte_for_byte(self):
        values = {kind: values_of(kind) for kind in TYPES}
        for kind, (_, type_name) in TYPES.items():
            for number, value in enumerate(values[kind]):
                self.write(f"xer/{kind}/{number}.xer", to_xer(type_name, value))
        for rules in RULES:
            biocodec("convert", "xer", "--to", rules, "--out-dir", f"ours-{rules}", "-q")
            jobs = []
            for kind in TYPES:
                Path(f"theirs-{rules}", kind).mkdir(parents=True)
                for number, value in enumerate(values[kind]):
                    jobs.append(
                        job(
                            "exchange",
                            kind,
                            value,
                            *(f"{side}-{rules}/{kind}/{number}.{rules}" for side in ["ours", "theirs"]),
                        )
                    )
            # Its aligned decoder takes two bits for INTEGER (0), and so misreads even its own bytes.
            misread = [
                name for name in self.peer(rules, MODULES, jobs).split() if not name.startswith("ours-aper/processed/")
            ]
            self.assertEqual(misread, [], "Erlang decoded these to other values")
            run("diff", "-r", f"ours-{rules}", f"theirs-{rules}")
            for kind in TYPES:
                biocodec(
                    "convert",
                    f"theirs-{rules}/{kind}",
                    "--from",
                    f"{kind}:{rules}",
                    "--to",
                    "xer",
                    "--out-dir",
                    f"back-{rules}/{kind}",
                    "-q",
                )
            for name in self.files("xer"):
                self.assertTrue(
                    without_layout(Path(f"back-{rules}", name).read_text()) == Path("xer", name).read_text(), name
                )
        print({kind: len(made) for kind, made in values.items()}, "values each way, in each encoding")

    def test_integers_beyond_the_root_range(self):
        values = [{"riskLevel": number} for number in [-(2**63), -129, -1, 101, 128, 2**31, 2**63 - 1]]
        for rules in RULES:
            self.peer(rules, MODULES, [job("encode", "pad", value, str(n)) for n, value in enumerate(values)])
            for number, value in enumerate(values):
                theirs = Path(str(number)).read_bytes()
                self.assertEqual(converted(to_xer("PADData", value).encode(), "--to", rules), theirs)
                self.assertIn(
                    f">{value['riskLevel']}<".encode(), converted(theirs, "--from", f"pad:{rules}", "--to", "xer")
                )

    def test_a_later_module(self):
        module = (MODULES / "PADDataFormatModule.asn").read_text()
        for old, addition in [
            (
                "CaptureDevice OPTIONAL,\n    ...",
                "note [11] UTF8String OPTIONAL, unused [12] NULL OPTIONAL, blob [40] OCTET STRING OPTIONAL",
            ),
            ("[2] PADScore,\n    ...", "confidence [3] INTEGER OPTIONAL, detail [4] SEQUENCE { a BOOLEAN } OPTIONAL"),
            ("attack (1),\n    ...", "suspicious (2)"),
            ("unattended (4),\n    ...", "remote (5), robotic (6)"),
        ]:
            self.assertIn(old, module)
            module = module.replace(old, f"{old}, {addition}")
        self.write("later/PADDataFormatModule.asn", module)
        blocks = [{"vendorId": b"\1\1", "mechanismId": b"\0\4", "padScore": score} for score in (9, 10)]
        known = {
            "padScoreBlockSequence": Items("PADScoreBlock", blocks),
            "captureContext": Word("enrolment"),
            "riskLevel": 7,
        }
        later = known | {
            "padDecision": Word("suspicious"),
            "supervisionLevel": Word("robotic"),
            "note": b"hello",
            "blob": bytes(20000),
        }
        later["padScoreBlockSequence"] = Items(
            "PADScoreBlock", [blocks[0] | {"confidence": 70000, "detail": {"a": True}}, blocks[1]]
        )
        for rules in RULES:
            self.peer(rules, self.folder / "later", [job("encode", "pad", later, "later.bin")])
            result = biocodec("convert", "later.bin", "--from", f"pad:{rules}", "--to", "xer")
            self.assertEqual(without_layout(result.stdout.decode()), to_xer("PADData", known))
            self.assertEqual(result.stderr.count("skipped"), 6, result.stderr)
            for place in ["padDecision: ", "supervisionLevel: ", "padScoreBlockSequence[0]: "] + (
                ["[11]", "[40]"] if rules == "der" else []
            ):
                self.assertIn(place, result.stderr)


if __name__ == "__main__":
    main()
