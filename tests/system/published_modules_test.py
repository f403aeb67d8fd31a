"""The language of X.681 to X.683, and what published modules need of a compiler.

Expected bytes are worked out from X.690 and X.691, or come from Erlang/OTP.
"""

import json
import shutil
from pathlib import Path

from support import ROOT, FolderTest, biocodec, main, require, run

OBJECTS = ROOT / "tests/programs/Objects.asn"

FIELDS = """
KIND ::= TYPE-IDENTIFIER
arc OBJECT IDENTIFIER ::= { 1 2 }
flag KIND ::= { BOOLEAN IDENTIFIED BY { arc 3 } }
numbered { OBJECT IDENTIFIER : id } KIND ::= { INTEGER IDENTIFIED BY id }
FAMILY ::= CLASS { &name IA5String UNIQUE, &Kinds KIND }
family FAMILY ::= { &name "f", &Kinds { flag | numbered { { arc 4 } } } }
Kinds KIND ::= { family.&Kinds }
Typed { ANY-KIND, ANY-KIND : Set } ::= SEQUENCE { id ANY-KIND.&id ({Set}), value ANY-KIND.&Type ({Set}{@id}) }
Plain ::= Typed { KIND, {Kinds} }
Outer ::= SEQUENCE { head SEQUENCE { id KIND.&id ({Kinds}) }, body SEQUENCE { value KIND.&Type ({Kinds}{@head.id}) } }
Inner ::= SEQUENCE { id BOOLEAN, body SEQUENCE { id KIND.&id ({Kinds}), value KIND.&Type ({Kinds}{@.id}) } }
Extension ::= SEQUENCE { id KIND.&id ({Kinds}), value OCTET STRING (CONTAINING KIND.&Type ({Kinds}{@id})) }
Bits ::= BIT STRING (CONTAINING INTEGER (0..7))
Instance ::= INSTANCE OF KIND ({Kinds})
FromObject ::= SEQUENCE { a flag.&Type, b OBJECT IDENTIFIER DEFAULT flag.&id }
Preset ::= SEQUENCE { a [0] Plain DEFAULT { id { arc 3 }, value BOOLEAN : TRUE } }
Either ::= CHOICE { left BOOLEAN, right INTEGER }
Selected ::= right < Either
Pdv ::= EMBEDDED PDV
Characters ::= CHARACTER STRING
Word ::= IA5String ("yes" | "no")
Pair ::= SEQUENCE { a [0] INTEGER OPTIONAL, b [1] INTEGER OPTIONAL }
One ::= Pair (WITH COMPONENTS { a (1..3) PRESENT } | WITH COMPONENTS { ..., a ABSENT, b PRESENT })
Smalls ::= Numbers (WITH COMPONENT (0..9))
Numbers ::= SEQUENCE OF INTEGER
Left ::= Either (WITH COMPONENTS { left })
Twice ::= Pair (WITH COMPONENTS { a (1..9) (5..20) PRESENT, b OPTIONAL })
"""

# A type, a value in JER, and its DER.
VALUES = [
    ("Plain", {"id": "1.2.3", "value": True}, "3007 06022A03 0101FF"),
    ("Plain", {"id": "1.2.4", "value": 5}, "3007 06022A04 020105"),
    ("Outer", {"head": {"id": "1.2.4"}, "body": {"value": 5}}, "300B 3004 06022A04 3003 020105"),
    ("Inner", {"id": True, "body": {"id": "1.2.3", "value": True}}, "300C 0101FF 3007 06022A03 0101FF"),
    ("Extension", {"id": "1.2.4", "value": {"containing": 5}}, "3009 06022A04 0403 020105"),
    ("Instance", {"type-id": "1.2.3", "value": True}, "2809 06022A03 A003 0101FF"),
    ("FromObject", {"a": True, "b": "1.2.3"}, "3003 0101FF"),
    ("Preset", {"a": {"id": "1.2.3", "value": True}}, "3000"),
    ("Selected", 5, "020105"),
    ("Pdv", {"identification": {"fixed": None}, "data-value": "01"}, "2B07 A002 8500 820101"),
    ("Characters", {"identification": {"fixed": None}, "string-value": "41"}, "3D07 A002 8500 820141"),
    ("Word", "no", "1602 6E6F"),
    ("One", {"a": 3}, "3003 800103"),
    ("One", {"b": 7}, "3003 810107"),
    ("Smalls", [9], "3003 020109"),
    ("Left", {"left": True}, "0101FF"),
    ("Twice", {"a": 5}, "3003 800105"),
]

NO_VALUES = [
    ("Plain", {"id": "1.2.5", "value": "0500"}),
    ("Plain", {"id": "1.2.3", "value": 5}),
    ("Word", "maybe"),
    ("One", {"a": 4}),
    ("One", {"a": 1, "b": 1}),
    ("One", {}),
    ("Smalls", [1, 10]),
    ("Left", {"right": 1}),
    ("Twice", {"a": 4}),
    ("Twice", {"a": 10}),
    ("Twice", {}),
]

ERLANG = """
ok = asn1ct:compile("Objects", [%s]),
Values = [{'Order', {'Order', 1, {'Door', 3, <<"side">>}}}, {'Order', {'Order', 2, true}}],
[begin {ok, Bytes} = 'Objects':encode(Type, Value), io:format("~s~n", [binary:encode_hex(Bytes)]) end
 || {Type, Value} <- Values],
halt().
"""
SAME_IN_JER = [
    ("Order", {"code": 1, "argument": {"number": 3, "note": "side"}}),
    ("Order", {"code": 2, "argument": True}),
]


class PublishedModules(FolderTest):
    def compile(self, assignments, *options, header="M DEFINITIONS IMPLICIT TAGS", status=0):
        self.write("M.asn", f"{header} ::= BEGIN\n{assignments}\nEND\n")
        return biocodec("compile", "M.asn", "-o", "out", *options, status=status).stderr

    def convert(self, name, data, source, target, *options, status=0):
        data = data if isinstance(data, bytes) else json.dumps(data).encode()
        arguments = ["--schema", "out", "--type", name, "--from", source, "--to", target, *options]
        return biocodec("convert", "-", *arguments, input=data, status=status)

    def test_each_construct_in_each_encoding(self):
        self.assertNotIn("warning", self.compile(FIELDS, "--strict"))
        for name, value, der in VALUES:
            for encoding in ["der", "uper", "aper", "xer", "cxer", "jer"]:
                with self.subTest(name=name, encoding=encoding):
                    there = self.convert(name, bytes.fromhex(der), "der", encoding).stdout
                    self.assertEqual(json.loads(self.convert(name, there, encoding, "jer").stdout), value)
                    self.assertEqual(self.convert(name, there, encoding, "der").stdout, bytes.fromhex(der))
        for name, value in NO_VALUES:
            with self.subTest(name=name, value=value):
                self.convert(name, value, "jer", "der", status=1)
        # Three bits: their count, and 101.
        self.assertEqual(self.convert("Bits", bytes.fromhex("0304 00 020105"), "der", "uper").stdout, b"\x03\xA0")

    def test_no_word_of_an_inner_constraint_is_passed_over(self):
        for inner, word in [
            ("SEQUENCE { a NULL OPTIONAL } (WITH COMPONENTS { a PRESNT })", "PRESNT"),
            ("SEQUENCE (WITH COMPONENT (1) PRESENT) OF INTEGER", "PRESENT"),
        ]:
            self.assertRegex(self.compile("T ::= " + inner), f'warning: M.asn:2: .*"{word}".* not checked')

    def test_open_types_agree_with_erlang(self):
        require("erl")
        shutil.copy(OBJECTS, ".")
        biocodec("compile", OBJECTS, "-o", "out")
        # In DER, Erlang writes the tag on an open type as primitive, against X.690, 8.14.3.
        for encoding, option in [("uper", "uper"), ("aper", "per")]:
            lines = run("erl", "-noshell", "-eval", ERLANG % option).stdout.decode().split()
            for (name, value), line in zip(SAME_IN_JER, lines, strict=True):
                self.assertEqual(self.convert(name, value, "jer", encoding).stdout, bytes.fromhex(line))
                self.assertEqual(json.loads(self.convert(name, bytes.fromhex(line), encoding, "jer").stdout), value)

    def test_an_unknown_identifier_keeps_its_bytes_within_one_encoding(self):
        biocodec("compile", OBJECTS, "-o", "out")
        # An identifier one level out: 3, a count of 1, and an open type with a length of 1 and seven bits.
        batch = {"code": 3, "arguments": ["a"]}
        self.assertEqual(self.convert("Batch", batch, "jer", "uper").stdout, bytes.fromhex("03 01 02 01C2"))
        uper = bytes.fromhex("09 02 CAFE")
        self.assertEqual(self.convert("Order", uper, "uper", "uper").stdout, uper)
        self.assertIn("argument", self.convert("Order", uper, "uper", "der", status=1).stderr)
        for text in ["jer", "xer"]:
            result = self.convert("Order", uper, "uper", text)
            self.assertIn("warning", result.stderr)
            self.assertEqual(self.convert("Order", result.stdout, text, "uper").stdout, uper)
        self.convert("Lock", uper, "uper", "uper", status=1)

    def test_other_commands_see_the_inner_value(self):
        biocodec("compile", OBJECTS, "-o", "out")
        options = ["--schema", "out", "--type", "Order"]
        for name, number in [("a.jer", 3), ("b.jer", 4)]:
            self.write(name, json.dumps({"code": 1, "argument": {"number": number}}))
        self.assertIn(b"argument.Door.number", biocodec("diff", "a.jer", "b.jer", *options, status=1).stdout)
        self.write("c.der", bytes.fromhex("300A 800101 A105 3003 800111"))
        self.assertIn(
            b"argument.Door.number", biocodec("validate", "c.der", *options, "--from", "der", status=1).stdout
        )
        biocodec("vectors", *options, "--out-dir", "kit")
        self.assertTrue(any(b"number" in path.read_bytes() for path in Path("kit/valid").rglob("*.jer")))

    def test_faulty_content_of_a_string_stays_bytes(self):
        biocodec("compile", OBJECTS, "-o", "out")
        der = bytes.fromhex("3007 8005 3003 800111")
        result = self.convert("Sealed", der, "der", "der")
        self.assertEqual(result.stdout, der)
        self.assertIn("door", result.stderr)

    def test_compat_sees_objects_and_inner_constraints(self):
        text = OBJECTS.read_text()
        biocodec("compile", OBJECTS, "-o", "old")
        for old, new, status in [
            ("CODE 3", "CODE 4", 1),
            ("TAKES BOOLEAN", "TAKES NULL", 1),
            ("OPTIONAL }", "OPTIONAL } (WITH COMPONENTS { ..., note PRESENT })", 1),
            ("open | Locking", "Locking | open", 0),
        ]:
            biocodec("compile", self.write("Objects.asn", text.replace(old, new)), "-o", "new")
            with self.subTest(new=new):
                biocodec("compat", "old", "new", status=status)

    def test_compat_sees_types_that_only_use_each_other(self):
        for folder, member in [("old", "INTEGER"), ("new", "BOOLEAN")]:
            self.compile(f"A ::= SEQUENCE {{ n {member}, b B OPTIONAL }} B ::= SEQUENCE OF A")
            Path("out").rename(folder)
        biocodec("compat", "old", "new", status=1)

    def test_what_is_not_supported_costs_only_the_types_that_reach_it(self):
        module = """
            OPERATION MACRO ::= BEGIN TYPE NOTATION ::= "ARGUMENT" type VALUE NOTATION ::= value (VALUE INTEGER) END
            Call ::= OPERATION
                ARGUMENT BOOLEAN
            ping OPERATION ARGUMENT NULL ::= 1
            When ::= DATE
            Event ::= SEQUENCE { times SEQUENCE OF When }
            Good ::= BOOLEAN"""
        said = self.compile(module)
        self.assertRegex(said, r"DATE.*: 2 \(When, Event\)")
        self.assertRegex(said, r"OPERATION.*: 1 \(Call\)")
        self.assertEqual(self.convert("Good", True, "jer", "uper").stdout, b"\x80")
        self.assertIn("DATE", self.convert("Event", {}, "jer", "uper", status=2).stderr)
        self.assertIn("Good", self.convert("Goof", True, "jer", "uper", status=2).stderr)
        self.compile(module, "--strict", status=1)

    def test_instructions_cost_only_their_encoding(self):
        self.compile("T ::= [BASE64] OCTET STRING", header="M DEFINITIONS XER INSTRUCTIONS")
        self.assertEqual(self.convert("T", "41", "jer", "uper").stdout, b"\x01A")
        self.compile("T ::= BOOLEAN ENCODING-CONTROL PER [SIZE 8] T")
        self.assertEqual(self.convert("T", True, "jer", "der").stdout, b"\x01\x01\xFF")
        self.assertIn("M.asn:2", self.convert("T", True, "jer", "uper", status=1).stderr)

    def test_what_is_not_checked_is_said_twice(self):
        self.assertIn("PATTERN", self.compile('T ::= IA5String (PATTERN "a+")'))
        result = biocodec("validate", self.write("b.der", b"\x16\x01b"), "--schema", "out", "--type", "T")
        self.assertIn(b"PATTERN", result.stdout)

    def test_all_faults_come_in_one_run(self):
        module = (
            "A ::= SEQUENCE {\n  a BOOLEAN\n  B NULL,\n  c NULL }\nD ::= SEQUENCE { d Unheard, e Unseen }\nE ::= SET OF"
        )
        said = self.compile(module + " 5\nF ::= INTEGER (5..1)", status=1)
        for place in ["M.asn:4:3:", "M.asn:6:20:", "M.asn:6:31:", "M.asn:7:14:", "M.asn:8:16:"]:
            self.assertIn(place, said)
        self.assertIn("    E ::= SET OF 5\n" + " " * 17 + "^\n", said)

    def test_imports_are_found_by_name_or_identifier(self):
        self.write("set/x.asn1", "Named DEFINITIONS ::= BEGIN A ::= BOOLEAN END")
        self.write("set/y.asn", "Renamed { 1 2 b(3) } DEFINITIONS ::= BEGIN B ::= NULL END")
        imports = "IMPORTS A FROM Named B FROM Old { 1 2 3 } C FROM Gone D FROM Lost;"
        text = f"M DEFINITIONS ::= BEGIN {imports} T ::= SEQUENCE {{ a A, b B }} U ::= SET {{ c C, d D }} END"
        self.write("set/m.asn", text.encode("utf-16"))
        for path in ["set/m.asn", "set"]:
            self.assertIn("Gone, Lost", biocodec("compile", path, "-o", "out").stderr)
            self.assertEqual(self.convert("T", {"a": True, "b": None}, "jer", "uper").stdout, b"\x80")
        self.write("set/z.asn", "Named DEFINITIONS ::= BEGIN A ::= NULL END")
        self.assertRegex(biocodec("compile", "set", "-o", "out", status=1).stderr, r"z\.asn.*x\.asn1")

    def test_a_fault_in_a_published_collection_costs_only_its_types(self):
        self.write("set/m.asn", "M { 1 2 } DEFINITIONS ::= BEGIN\nA ::= SEQUENCE { a Unheard }\nB ::= NULL END")
        self.assertIn("m.asn:2:20", biocodec("compile", "set", "-o", "out").stderr)
        biocodec("compile", "set", "-o", "out", "--strict", status=1)
        biocodec("compile", "set/m.asn", "-o", "out", status=1)

    def test_pasted_characters_stay_within_strings(self):
        said = self.compile('T ::= SEQUENCE { – a remark – s UTF8String DEFAULT "–…", n INTEGER (−1..6) DEFAULT 0 }')
        self.assertIn("M.asn:2", said)
        self.assertEqual(json.loads(self.convert("T", b"\x30\x00", "der", "jer").stdout), {"s": "–…", "n": 0})

    def test_trailing_bytes_may_be_allowed(self):
        self.compile("T ::= BOOLEAN")
        for encoding, data in [("uper", b"\x80\0\0"), ("der", b"\x01\x01\xFF\0\0")]:
            self.assertIn("--allow-trailing", self.convert("T", data, encoding, "jer", status=1).stderr)
            result = self.convert("T", data, encoding, "jer", "--allow-trailing")
            self.assertEqual(json.loads(result.stdout), True)
            self.assertIn("2 more bytes", result.stderr)


if __name__ == "__main__":
    main()
