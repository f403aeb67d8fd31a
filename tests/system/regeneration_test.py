"""Changes the schemas in a copy of the project, regenerates, builds, and uses the result."""

import shutil
import tempfile
import unittest
from pathlib import Path

from support import QUICK_BUILD, ROOT, copy_project, main, require, run, vector

FULL = "schemas/SignatureSignFullFormatModule.asn"
PAD = "schemas/PADDataFormatModule.asn"
XSD = "xsd/PADdata.xsd"
NAME_MAP = """# For foreign_pad.xsd.
Sensor = captureDevice
Serial = serialNumber
Failed = failure-to-compute
ExtendedData = padExtendedDataSequence
Enrollment = enrolment
CapturedAt = padDataCaptureDateTime
Extensions = -
"""


class Regeneration(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        require("xmllint")
        cls.tree = Path(cls.enterClassContext(tempfile.TemporaryDirectory())) / "copy"
        copy_project(cls.tree)
        run("cmake", "-S", ".", "-B", "build", *QUICK_BUILD, "-DBIOCODEC_TESTS=OFF", cwd=cls.tree)

    def setUp(self):
        for folder in ["schemas", "xsd"]:
            shutil.rmtree(self.tree / folder)
            shutil.copytree(ROOT / folder, self.tree / folder)

    def edit(self, name, old, new):
        """Returns the line of the change."""
        text = (self.tree / name).read_text()
        (self.tree / name).write_text(text.replace(old, new, 1))
        return text[: text.index(old)].count("\n") + 1

    def make(self, target, status=0):
        return run("cmake", "--build", "build", "--target", target, cwd=self.tree, status=status).stdout.decode()

    def biocodec(self, command, data, *options, status=0):
        return run(self.tree / "build/bin/biocodec", command, "-", *options, input=data, status=status)

    def check_passes_through(self, record, kind, encodings, element):
        for encoding in encodings:
            there = self.biocodec("convert", record, "--to", encoding).stdout
            self.assertEqual(self.biocodec("convert", there, "--from", f"{kind}:{encoding}").stdout, record, encoding)
        self.assertIn(element, self.biocodec("convert", record, "--to", "xer").stdout)

    def test_added_members_travel_through_every_encoding(self):
        self.edit(FULL, "    captureDeviceTechId ", "    penSerial UnsignedInt16,\n    captureDeviceTechId ")
        self.edit("schemas/SignatureSignCompactFormatModule.asn", "    r  UnsignedInt8 OPTIONAL", "    r  UnsignedInt8 OPTIONAL,\n    grip UnsignedInt8")
        self.edit(PAD, "CaptureDevice OPTIONAL,\n    ...", "CaptureDevice OPTIONAL,\n    ...,\n    site [11] UTF8String OPTIONAL,\n    retried [12] BOOLEAN OPTIONAL")
        self.edit(XSD, "<xs:any ", '<xs:element name="Site" type="xs:string" minOccurs="0"/><xs:element name="Retried" type="xs:boolean" minOccurs="0"/><xs:any ')
        self.assertIn("generated/instructions.cpp differs", self.make("check-generated", status=1))
        self.make("regenerate")
        self.make("biocodec_cli")

        d1 = vector("d1.sdi")
        full = d1[:8] + bytes.fromhex("00000B5B 0001 00 00000B4C") + d1[19:28] + bytes.fromhex("3039") + d1[28:]
        self.check_passes_through(full, "full", ["uper", "der", "xer"], b"<penSerial>12345</penSerial>")
        self.assertIn(b"representations[0].penSerial: 12345", self.biocodec("inspect", full).stdout)
        self.assertRegex(self.biocodec("inspect", full, "--hex").stdout, rb"0000001C  30 39 .*penSerial = 12345")
        self.assertIn("penSerial", self.biocodec("convert", full, "--to", "compressed").stderr)
        self.biocodec("validate", full)
        self.check_passes_through(vector("d2.compact")[:13] + bytes.fromhex("03 ACF2 07"), "compact", ["uper", "der", "xer"], b"<grip>7</grip>")

        pad = bytes.fromhex("7F62 0D 800101 8B05") + '<\u00e9&"'.encode() + bytes.fromhex("8C01FF")
        self.check_passes_through(pad, "pad", ["uper", "der", "xer", "xml"], b"<retried><true/></retried>")
        self.assertIn("<Site>&lt;\u00e9&amp;".encode(), self.biocodec("convert", pad, "--to", "xml").stdout)
        self.assertIn(b"retried: true", self.biocodec("inspect", pad).stdout)
        self.assertEqual(self.biocodec("convert", vector("b1.uper"), "--from", "pad:uper").stdout, vector("b1.der"))

    def test_another_xsd_can_be_dropped_in(self):
        shutil.copyfile(ROOT / "tests/system/foreign_pad.xsd", self.tree / XSD)
        self.assertIn("element Sensor", self.make("regenerate", status=1))
        (self.tree / "xsd/names.map").write_text(NAME_MAP)
        self.make("regenerate")
        self.make("biocodec_cli")

        xml = self.biocodec("convert", vector("all-fields.der"), "--to", "xml").stdout
        run("xmllint", "--noout", "--schema", self.tree / XSD, "-", input=xml)
        self.assertRegex(xml, rb'ed-1">\s*<Sensor>\s*<Serial>SN-0042')
        for part in [b"<Failed>true</Failed>", b"<Verification/>", b">UNATTENDED<", b"<PADChallenge>turn left<", b"<Data>000102"]:
            self.assertIn(part, xml)
        extended = xml.replace(b"</PADScore>", b'</PADScore><x:note xmlns:x="urn:x">hi</x:note>', 1)
        result = self.biocodec("convert", extended.replace(b"</PADData>", b"<Extensions><More/></Extensions></PADData>"))
        self.assertEqual(result.stdout, vector("all-fields.der"))
        self.assertRegex(result.stderr, r"skipped <note>.*\n.*skipped <Extensions>")
        # That schema wants at least one score block. It cannot tell no challenges from an empty list.
        self.biocodec("convert", bytes.fromhex("7F6202A100"), "--to", "xml", status=1)
        self.biocodec("convert", bytes.fromhex("7F6202A800"), "--to", "xml", status=1)

    def test_a_disagreement_names_the_element(self):
        for name, old, new, message in [
            (XSD, "<xs:any ", '<xs:element name="Site" type="xs:string" minOccurs="0"/><xs:any ', "element Site"),
            (PAD, "OPTIONAL,\n    ...", "OPTIONAL,\n    ..., site [11] INTEGER OPTIONAL", "element PADData: it has no child for PADData.site"),
            (XSD, '"RiskLevel" type="PercentType"', '"RiskLevel" type="xs:dateTime"', "element RiskLevel"),
            (XSD, 'value="Observed"', 'value="Watched"', "element SupervisionLevel"),
            (XSD, '"ModelId" type="IdType"', '"ModelId" type="IdType" minOccurs="0"', "element ModelId"),
            (XSD, '<xs:maxInclusive value="100"/>', '<xs:maxInclusive value="50"/>', "element Score"),
            (XSD, '<xs:length value="2"/>', '<xs:length value="4"/>', "element VendorId"),
        ]:
            self.setUp()
            self.edit(name, old, new)
            self.assertIn(message, self.make("regenerate", status=1))

    def test_a_schema_error_names_file_and_line_and_changes_nothing(self):
        before = {path: path.read_bytes() for path in (self.tree / "generated").rglob("*.*")}
        for name, old, new in [
            (FULL, "certificationFlag ", "certificationFlag ::= "),
            (FULL, "captureDeviceTechId  UnsignedInt8", "captureDeviceTechId  Unheard"),
            (FULL, "[LENGTH-OF FullRepresentation]", "[WIDTH 32]"),
            (FULL, "[COUNT-IN FullRepresentation.numberOfSamplePoints]", "[COUNT-IN FullRepresentation.misspelt]"),
            (FULL, "captureDeviceTechId  UnsignedInt8", "captureDeviceTechId  INTEGER"),
            (XSD, 'type="IdType"', 'type="Unheard"'),
        ]:
            self.setUp()
            line = self.edit(name, old, new)
            self.assertIn(f"{name}:{line}:", self.make("regenerate", status=1))
        self.assertEqual({path: path.read_bytes() for path in (self.tree / "generated").rglob("*.*")}, before)


if __name__ == "__main__":
    main()
