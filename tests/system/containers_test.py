"""CBEFF, passport data groups, and the PAD data of ISO/IEC 39794-1. All containers are synthetic."""

import base64
import json
import os
import unittest
from pathlib import Path

from support import ROOT, VECTORS, FolderTest, biocodec, converted, main, require, run, vector

OUTSIDE = Path(os.environ.get("BIOCODEC_OUTSIDE", ROOT.parent / "shared/outside"))


def tlv(tag, *parts):
    content = b"".join(bytes.fromhex(part) if isinstance(part, str) else part for part in parts)
    size = len(content)
    return (
        bytes.fromhex(tag)
        + (
            bytes([size])
            if size < 128
            else b"\x81" + bytes([size])
            if size < 256
            else b"\x82" + size.to_bytes(2, "big")
        )
        + content
    )


def group(*templates):
    return tlv("7F61", tlv("02", bytes([len(templates)])), *(tlv("7F60", *template) for template in templates))


def header(format_type, *more):
    return tlv("A1", "80020101 810180", *more[:1], "87020101", tlv("88", format_type), *more[1:])


def image(tag, pad_tag, *blocks):
    representations = [
        tlv("30", "800101", tlv("A1", tlv("80", bytes(300))), tlv(pad_tag, block) if block else b"") for block in blocks
    ]
    return tlv(tag, tlv("A0", "800103 810207E3"), tlv("A1", *representations))


def passport(tag, record):
    format_type = {"75": "002A", "63": "0028"}[tag]
    return tlv(tag, group([tlv("A1", "810102 87020101 8802", format_type), tlv("7F2E", tlv("A1", record))]))


def bir(*parts, info=""):
    return f"<BIR><BIRInfo><Integrity>false</Integrity></BIRInfo><BDBInfo>{info}</BDBInfo>{''.join(parts)}</BIR>"


def bdb(data):
    return f"<BDB>{base64.b64encode(data).decode()}</BDB>"


D1, D2 = vector("d1.sdi"), vector("d2.compact")
PARAMETERS, DATA = D2[:11], D2[11:]
FULL = [header("000E", "8307 20070615000000"), tlv("5F2E", D1)]
COMPACT = [header("000F", "", PARAMETERS), DATA]
FACE = [tlv("A1", "810102 87020101 88020008"), tlv("5F2E", b"FAC\0", bytes(50))]
ATTACK = bytes.fromhex("A003800101 850107")


class Cbeff(FolderTest):
    def test_writing_tlv(self):
        self.assertEqual(
            biocodec("convert", VECTORS / "d1.sdi", VECTORS / "d2.compact", "--wrap", "cbeff-tlv").stdout,
            group(FULL, COMPACT),
        )

    def test_every_kind_comes_back_from_both_formats(self):
        for kind, format_type in [
            ("full", 14),
            ("full-2007", 14),
            ("compact", 15),
            ("compressed", 30),
            ("processed", 16),
        ]:
            record = converted(D1, "--to", kind)
            for wrapping in ["cbeff-xml", "cbeff-tlv"]:
                wrapped = converted(record, "--wrap", wrapping)
                self.assertEqual(converted(wrapped), record)
                self.assertEqual(converted(base64.b64encode(wrapped)) if wrapping == "cbeff-tlv" else record, record)
                self.assertIn(
                    str(format_type),
                    json.loads(biocodec("inspect", "-", "--json", input=wrapped).stdout)["records"][0][
                        "header"
                    ].values(),
                )
                biocodec("validate", "-", input=wrapped)
                biocodec("convert", "-", input=wrapped[:-9], status=1)
        self.assertIn("no registered", biocodec("convert", VECTORS / "b1.der", "--wrap", "cbeff-xml", status=1).stderr)
        biocodec("convert", VECTORS / "d1.sdi", "--wrap", "cbeff-xml", "--to", "uper", status=2)

    def test_a_block_of_xml_in_any_encoding_that_a_file_may_have(self):
        xml = converted(vector("b1.der"), "--to", "xml").decode().partition("?>")[2].lstrip()
        for encoding in ["utf-8-sig", "utf-16", "utf-16-be", "utf-32-be"]:
            block = f'<?xml version="1.0"?>{xml}'.encode(encoding)
            self.assertEqual(converted(bir(bdb(block)).encode(), "--to", "der"), vector("b1.der"), encoding)

    def test_choosing_a_record(self):
        nested = bir(bir(bdb(b"FAC\0 and so on"), info="<Type>Face</Type>"), bir(bir(bdb(D1)), bir(bdb(D2))))
        for name, content in [("three.tlv", group(FACE, FULL, COMPACT)), ("three.xml", nested)]:
            self.write(name, content)
            self.assertRegex(
                biocodec("convert", name, status=2).stderr, "1, a face image.*2, .*full.*3, .*compact.*--record"
            )
            self.assertEqual(biocodec("convert", name, "--record", "3").stdout, D2)
            self.assertEqual(biocodec("convert", name, "--from", "full").stdout, D1)
            biocodec("convert", name, "--record", "1", status=1)
            biocodec("convert", name, "--record", "4", status=2)
            self.assertIn("face image", biocodec("convert", name, "--out-dir", "out").stderr)
            self.assertEqual([Path("out", file).read_bytes() for file in self.files("out")], [D1, D2])
            self.assertRegex(
                biocodec("inspect", name).stdout.decode(), "Record 1: a face image(?s:.*)475 samples(?s:.*)Record 3"
            )
            biocodec("render", name, "--record", "2")
        self.assertEqual(converted(group(FACE, FULL)), D1)

    def test_validate_checks_each_record_and_its_header(self):
        month_13 = D1[:21] + b"\x0d" + D1[22:]
        report = biocodec(
            "validate",
            "-",
            "--json",
            input=group([header("0010"), tlv("5F2E", D1)], [header("000E"), tlv("5F2E", month_13)]),
            status=1,
        )
        found = [
            (finding["assertion"], finding["path"][:8]) for finding in json.loads(report.stdout)["files"][0]["findings"]
        ]
        self.assertEqual(found, [("cbeff-format", "record 1"), ("T-11", "record 2")])
        other_owner = bir(bdb(D1), info="<Format><Organization>1</Organization><Type>14</Type></Format>")
        self.assertIn(
            b"format owner: found 1, expected 257",
            biocodec("validate", "-", input=other_owner.encode(), status=1).stdout,
        )

    def test_protection_and_signatures(self):
        for content in [bir(bir(bdb(D1)), info="<Encryption>true</Encryption>").encode(), group([tlv("7D", "8100")])]:
            self.assertIn("encrypted or protected", biocodec("convert", "-", input=content, status=1).stderr)
        for content in [bir(bir(bdb(D1)), "<SB>AAAA</SB>").encode(), group([*FULL, tlv("5F3D", "00")])]:
            self.assertIn("dropped", biocodec("convert", "-", input=content).stderr)
            self.assertIn(b"not verified", biocodec("validate", "-", input=content).stdout)
        for content in [DATA, group([header("000F"), DATA])]:
            self.assertIn("--parameters", biocodec("convert", "-", input=content, status=1).stderr)
            self.assertEqual(converted(content, "--parameters", self.write("b1", PARAMETERS)), D2)


class Passports(FolderTest):
    def test_the_block_is_found_wherever_it_is(self):
        face, finger = image("65", "A4", None, ATTACK), image("64", "AE", ATTACK)
        for content in [
            face,
            finger,
            image("66", "AE", ATTACK),
            passport("75", face),
            passport("63", finger),
            passport("75", face) + b"\x90\x00",
            tlv("A1", face),
            tlv("7F2E", tlv("A1", face)),
            tlv("7F2E", finger),
            image("65", "A4", tlv("30", ATTACK)),
            tlv("A4", tlv("30", ATTACK)),
            tlv("30", ATTACK),
            tlv("A4", ATTACK),
        ]:
            self.assertEqual(converted(content), tlv("30", ATTACK))
            self.assertRegex(
                converted(content, "--to", "pad:xml"), rb"<PADDecision>Attack</PADDecision>\s*<RiskLevel>7<"
            )
            biocodec("validate", "-", input=content)
        self.assertIn(
            "representation 2", biocodec("convert", "-", input=image("65", "A4", ATTACK, ATTACK), status=2).stderr
        )

    def test_a_format_type_that_contradicts_the_block(self):
        stated = "<FormatOwner>257</FormatOwner><FormatType>14</FormatType>"
        for content in [passport("75", image("64", "AE", ATTACK)), bir(bdb(vector("b1.der")), info=stated).encode()]:
            self.assertRegex(biocodec("validate", "-", input=content, status=1).stdout, b"error: .*cbeff-format")

    def test_no_pad_data(self):
        # In a finger record, A4 is the capture time.
        for content in [passport("75", image("65", "A4", None)), image("64", "A4", ATTACK), tlv("75", group(FACE))]:
            self.assertIn("no PAD data", biocodec("convert", "-", "--to", "pad:xml", input=content, status=1).stderr)

    def test_each_loss_is_told(self):
        block = tlv(
            "30",
            "A005A103800102",
            tlv("87", b"\xff"),
            tlv("A8", tlv("04", b"ok"), tlv("04", b"a@b")),
            tlv("A9", "800207E8 810101 820102 830103 840104 850105 860106"),
        )
        result = biocodec("convert", "-", "--to", "pad", input=block)
        self.assertEqual(
            result.stdout, tlv("7F62", "8001FF", tlv("A8", tlv("13", b"ok")), tlv("89", b"20240102030405Z"))
        )
        self.assertRegex(result.stderr, "parameter.*\n.*a@b.*\n.*milliseconds")
        result = biocodec("convert", VECTORS / "all-fields.der", "--to", "pad-39794")
        self.assertIn("capture device", result.stderr)
        expected = json.loads(converted(vector("all-fields.der"), "--to", "jer"))
        del expected["captureDevice"]
        self.assertEqual(json.loads(converted(result.stdout, "--to", "pad:jer")), expected)


@unittest.skipUnless(OUTSIDE.is_dir(), "other people's files are not there")
class OtherPeoplesFiles(FolderTest):
    def test_the_three_blocks(self):
        for path in OUTSIDE.glob("iso-39794/*.der"):
            block = b"\x30" + path.read_bytes()[1:]
            for encoding in ["uper", "aper", "xer", "jer"]:
                self.assertEqual(
                    converted(converted(block, "--to", encoding), "--from", f"pad-39794:{encoding}"), block
                )

    def test_values_are_exchanged_with_the_module_of_icao(self):
        biocodec("compile", *OUTSIDE.glob("iso-39794/*.asn"), "-o", "icao")
        theirs = ["--schema", "icao", "--type", "PADDataBlock"]
        biocodec("vectors", *theirs, "--out-dir", "theirs")
        biocodec("vectors", "--kind", "pad-39794", "--out-dir", "ours")
        for folder, reader in [("theirs", ["--from", "pad-39794:der"]), ("ours", [*theirs, "--from", "der"])]:
            for path in Path(folder).glob("valid/*/*.der"):
                for encoding in ["jer", "xer"]:
                    self.assertEqual(
                        converted(path.read_bytes(), *reader, "--to", encoding),
                        path.with_suffix(f".{encoding}").read_bytes(),
                    )

    def test_cbeff(self):
        require("xmllint")
        self.assertEqual(converted(D2, "--wrap", "cbeff-tlv"), (OUTSIDE / "cbeff/group-one.tlv").read_bytes())
        for name in ["two-birs.xml", "group-two.tlv"]:
            self.assertEqual(
                [biocodec("convert", OUTSIDE / "cbeff" / name, "--record", number).stdout for number in "12"], [D1, D2]
            )
        for records in [["d1.sdi"], ["d1-m3.spd", "d2.compact", "d1-zip.scd"]]:
            xml = biocodec("convert", *(VECTORS / name for name in records), "--wrap", "cbeff-xml").stdout
            run("xmllint", "--noout", "--nonet", "--schema", OUTSIDE / "cbeff/mosip-cbeff.xsd", "-", input=xml)


if __name__ == "__main__":
    main()
