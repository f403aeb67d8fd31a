"""Changes copies of the shipped schemas, compiles them, and uses the result."""

import json
import shutil
from pathlib import Path
from xml.etree import ElementTree

from crossing import cross
from support import PROGRAM, ROOT, VECTORS, FolderTest, biocodec, main, require, run, vector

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


class ChangedSchema(FolderTest):
    def setUp(self):
        super().setUp()
        require("xmllint")
        self.restore()

    def restore(self):
        for folder in ["schemas", "xsd"]:
            shutil.copytree(ROOT / folder, folder, dirs_exist_ok=True)

    def edit(self, name, old, new):
        """Returns the line of the change."""
        text = Path(name).read_text()
        self.write(name, text.replace(old, new, 1))
        return text[: text.index(old)].count("\n") + 1

    def compile(self, status=0):
        return biocodec(
            "compile", *Path("schemas").iterdir(), *Path("xsd").iterdir(), "-o", "mine", status=status
        ).stderr

    def biocodec(self, command, data, *options, status=0):
        return biocodec(command, "-", "--schema", "mine", *options, input=data, status=status)

    def check_passes_through(self, record, kind, encodings, element):
        for encoding in encodings:
            there = self.biocodec("convert", record, "--to", encoding).stdout
            self.assertEqual(self.biocodec("convert", there, "--from", f"{kind}:{encoding}").stdout, record, encoding)
        self.assertIn(element, self.biocodec("convert", record, "--to", "xer").stdout)

    def test_added_members_travel_through_every_encoding(self):
        self.edit(FULL, "    captureDeviceTechId ", "    penSerial UnsignedInt16,\n    captureDeviceTechId ")
        self.edit(
            "schemas/SignatureSignCompactFormatModule.asn",
            "    r  UnsignedInt8 OPTIONAL",
            "    r  UnsignedInt8 OPTIONAL,\n    grip UnsignedInt8",
        )
        self.edit(
            PAD,
            "CaptureDevice OPTIONAL,\n    ...",
            "CaptureDevice OPTIONAL,\n    ...,\n    site [11] UTF8String OPTIONAL,\n    retried [12] BOOLEAN OPTIONAL",
        )
        self.edit(
            XSD,
            "<xs:any ",
            '<xs:element name="Site" type="xs:string" minOccurs="0"/><xs:element name="Retried" '
            'type="xs:boolean" minOccurs="0"/><xs:any ',
        )
        self.compile()

        d1 = vector("d1.sdi")
        full = d1[:8] + bytes.fromhex("00000B5B 0001 00 00000B4C") + d1[19:28] + bytes.fromhex("3039") + d1[28:]
        self.check_passes_through(full, "full", ["uper", "aper", "jer", "der", "xer"], b"<penSerial>12345</penSerial>")
        self.assertIn(b"representations[0].penSerial: 12345", self.biocodec("inspect", full).stdout)
        self.assertRegex(self.biocodec("inspect", full, "--hex").stdout, rb"0000001C  30 39 .*penSerial = 12345")
        self.assertIn("penSerial", self.biocodec("convert", full, "--to", "compressed").stderr)
        self.biocodec("validate", full)
        self.check_passes_through(
            vector("d2.compact")[:13] + bytes.fromhex("03 ACF2 07"),
            "compact",
            ["uper", "aper", "jer", "der", "xer"],
            b"<grip>7</grip>",
        )

        pad = bytes.fromhex("7F62 0D 800101 8B05") + '<\u00e9&"'.encode() + bytes.fromhex("8C01FF")
        self.check_passes_through(
            pad, "pad", ["uper", "aper", "jer", "der", "xer", "xml"], b"<retried><true/></retried>"
        )
        self.assertIn("<Site>&lt;\u00e9&amp;".encode(), self.biocodec("convert", pad, "--to", "xml").stdout)
        self.assertIn(b"retried: true", self.biocodec("inspect", pad).stdout)
        self.assertEqual(self.biocodec("convert", vector("b1.uper"), "--from", "pad:uper").stdout, vector("b1.der"))

    def test_another_xsd_can_be_dropped_in(self):
        shutil.copyfile(ROOT / "tests/system/foreign_pad.xsd", XSD)
        self.assertIn("element Sensor", self.compile(status=1))
        self.write("xsd/names.map", NAME_MAP)
        self.compile()

        xml = self.biocodec("convert", vector("all-fields.der"), "--to", "xml").stdout
        run("xmllint", "--noout", "--schema", XSD, "-", input=xml)
        self.assertRegex(xml, rb'ed-1">\s*<Sensor>\s*<Serial>SN-0042')
        for part in [
            b"<Failed>true</Failed>",
            b"<Verification/>",
            b">UNATTENDED<",
            b"<PADChallenge>turn left<",
            b"<Data>000102",
        ]:
            self.assertIn(part, xml)
        extended = xml.replace(b"</PADScore>", b'</PADScore><x:note xmlns:x="urn:x">hi</x:note>', 1)
        result = self.biocodec(
            "convert", extended.replace(b"</PADData>", b"<Extensions><More/></Extensions></PADData>")
        )
        self.assertEqual(result.stdout, vector("all-fields.der"))
        self.assertRegex(result.stderr, r"skipped <note>.*\n.*skipped <Extensions>")
        # That schema wants at least one score block. It cannot tell no challenges from an empty list.
        self.biocodec("convert", bytes.fromhex("7F6202A100"), "--to", "xml", status=1)
        self.biocodec("convert", bytes.fromhex("7F6202A800"), "--to", "xml", status=1)

    def test_a_disagreement_names_the_element(self):
        for name, old, new, message in [
            (XSD, "<xs:any ", '<xs:element name="Site" type="xs:string" minOccurs="0"/><xs:any ', "element Site"),
            (
                PAD,
                "OPTIONAL,\n    ...",
                "OPTIONAL,\n    ..., site [11] INTEGER OPTIONAL",
                "element PADData: it has no child for site",
            ),
            (XSD, '"RiskLevel" type="PercentType"', '"RiskLevel" type="xs:dateTime"', "element RiskLevel"),
            (XSD, 'value="Observed"', 'value="Watched"', "element SupervisionLevel"),
            (XSD, '"ModelId" type="IdType"', '"ModelId" type="IdType" minOccurs="0"', "element ModelId"),
            (XSD, '<xs:maxInclusive value="100"/>', '<xs:maxInclusive value="50"/>', "element Score"),
            (XSD, '<xs:length value="2"/>', '<xs:length value="4"/>', "element VendorId"),
        ]:
            self.restore()
            self.edit(name, old, new)
            self.assertIn(message, self.compile(status=1))

    def test_a_schema_error_names_file_and_line_and_changes_nothing(self):
        self.compile()
        before = Path("mine/schema.tables").read_bytes()
        for name, old, new in [
            (FULL, "certificationFlag ", "certificationFlag ::= "),
            (FULL, "captureDeviceTechId  UnsignedInt8", "captureDeviceTechId  Unheard"),
            (FULL, "[LENGTH-OF FullRepresentation]", "[WIDTH 32]"),
            (FULL, "[COUNT-IN FullRepresentation.numberOfSamplePoints]", "[COUNT-IN FullRepresentation.misspelt]"),
            (FULL, "captureDeviceTechId  UnsignedInt8", "captureDeviceTechId  INTEGER"),
            (XSD, 'type="IdType"', 'type="Unheard"'),
        ]:
            self.restore()
            line = self.edit(name, old, new)
            self.assertIn(f"{name}:{line}:", self.compile(status=1))
        self.assertEqual(Path("mine/schema.tables").read_bytes(), before)

    def test_a_member_with_a_namesake_is_not_dropped_in_silence(self):
        self.edit(FULL, "    captureDeviceTechId ", "    max UnsignedInt8,\n    captureDeviceTechId ")
        self.compile()
        d1 = vector("d1.sdi")
        full = d1[:8] + bytes.fromhex("00000B5A 0001 00 00000B4B") + d1[19:28] + b"\7" + d1[28:]
        self.assertIn("representations[0].max", self.biocodec("convert", full, "--to", "compressed").stderr)

    def test_eight_ordinary_members_with_every_command(self):
        members = [
            "tries [11] INTEGER (0..9) DEFAULT 1",
            "cues [12] BIT STRING { blink (0), smile (1) } OPTIONAL",
            "where [13] CHOICE { gate [0] INTEGER, name [1] UTF8String } OPTIONAL",
            "model [14] OBJECT IDENTIFIER OPTIONAL",
            "reviewed [15] NULL OPTIONAL",
            "lux [16] REAL OPTIONAL",
            "notes [17] SET OF IA5String OPTIONAL",
            "t [18] ENUMERATED { t, u } OPTIONAL",
        ]
        self.edit(PAD, "CaptureDevice OPTIONAL,\n    ...", "CaptureDevice OPTIONAL, ..., " + ", ".join(members))
        biocodec("compile", PAD, "-o", "mine")
        record = bytes.fromhex("7F62 24 8B0102 8C020640 AD03800107 8E022A03 8F00 900380FF03 B106160161160162 920101")
        record = record[:2] + bytes([len(record) - 3]) + record[3:]
        expected = {
            "tries": 2,
            "cues": {"value": "40", "length": 2},
            "where": {"gate": 7},
            "model": "1.2.3",
            "reviewed": None,
            "lux": 1.5,
            "notes": ["a", "b"],
            "t": "u",
        }
        self.assertEqual(json.loads(self.biocodec("convert", record, "--to", "jer").stdout), expected)
        self.check_passes_through(record, "pad", ["uper", "aper", "der"], b"<gate>7</gate>")
        self.assertIn("no XSD", self.biocodec("convert", record, "--to", "xml", status=2).stderr)
        cross(self, PROGRAM, "pad", "--schema", "mine")
        biocodec("compat", "builtin", "mine")

    def test_a_namespace_with_markup_in_it(self):
        self.write(XSD, Path(XSD).read_text().replace("/-2/ed-1", "/?a=1&amp;b=&lt;2"))
        self.compile()
        xml = self.biocodec("convert", vector("b1.der"), "--to", "xml").stdout
        self.assertEqual(ElementTree.fromstring(xml).tag, "{http://standards.iso.org/iso-iec/30107/?a=1&b=<2}PADData")
        self.assertEqual(self.biocodec("convert", xml).stdout, vector("b1.der"))

    def test_wrapping_follows_the_schema_and_the_limits(self):
        self.edit(
            FULL, "captureDeviceTechId  UnsignedInt8", "penSerial UnsignedInt16, captureDeviceTechId  UnsignedInt8"
        )
        self.compile()
        record = self.biocodec("convert", b"x,y,t(ms)\n1,2,0\n3,4,10\n").stdout
        self.assertIn(record, self.biocodec("convert", record, "--wrap", "cbeff-tlv").stdout)
        samples = 2_000_001
        long = bytes.fromhex("53444900 20313000 8080 00 04 00 00") + samples.to_bytes(3, "big") + bytes(2 * samples)
        self.assertTrue(
            long in biocodec("convert", "-", "--wrap", "cbeff-tlv", "--max-samples", "3M", input=long).stdout
        )

    def test_a_depth_that_is_given_counts_even_if_it_is_the_default(self):
        biocodec("compile", self.write("M.asn", "M DEFINITIONS ::= BEGIN T ::= SEQUENCE OF T END"), "-o", "mine")
        for encoding, option, text in [
            ("jer", "--max-json-depth", "[" * 33 + "]" * 33),
            ("xer", "--max-xml-depth", "<T>" * 33 + "</T>" * 33),
        ]:
            options = [text.encode(), "--type", "T", "--from", encoding]
            self.biocodec("validate", *options)
            self.assertIn(option, self.biocodec("validate", *options, option, "32", status=1).stderr)

    def test_a_long_list_from_a_later_edition(self):
        for name, added in [("mine", ""), ("later", ", b BOOLEAN")]:
            module = (
                f"M DEFINITIONS AUTOMATIC TAGS ::= BEGIN T ::= SEQUENCE OF SEQUENCE {{ a INTEGER, ...{added} }} END"
            )
            biocodec("compile", self.write("M.asn", module), "-o", name)
        value = json.dumps([{"a": k, "b": True} for k in range(1500)]).encode()
        for encoding in ["uper", "aper", "der", "xer", "jer"]:
            later = biocodec("convert", "-", "--schema", "later", "--type", "T", "--to", encoding, input=value).stdout
            result = self.biocodec("convert", later, "--type", "T", "--from", encoding, "--to", "jer")
            self.assertEqual(json.loads(result.stdout), [{"a": k} for k in range(1500)])
            self.assertIn("skipped 500 more", result.stderr)
            self.biocodec("validate", later, "--type", "T", "--from", encoding)

    def test_a_folder_of_a_later_format_is_refused(self):
        self.compile()
        self.edit("mine/schema.tables", "format-2", "format-99")
        self.assertRegex(
            biocodec("inspect", VECTORS / "b1.der", "--schema", "mine", status=2).stderr, "compile .*again"
        )

    def test_the_released_schemas_are_compatible_with_ours(self):
        for release in (ROOT / "tests/released").iterdir():
            biocodec("compile", *(release / "schemas").iterdir(), "-o", release.name)
            self.assertGreaterEqual(
                len(json.loads(biocodec("compat", release.name, "builtin", "--json").stdout)["types"]), 6
            )
        self.edit(PAD, "[5] RiskLevel", "[15] RiskLevel")
        self.compile()
        self.assertIn(b"riskLevel", biocodec("compat", "builtin", "mine", status=1).stdout)


if __name__ == "__main__":
    main()
