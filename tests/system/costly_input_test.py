"""Small input that could cost much. Each case ends, with a result or at a limit, in 1 s and 100 MB."""

import json
import resource
from pathlib import Path

from support import PAD_NAMESPACE, FolderTest, biocodec, main

MEGABYTE = 1_000_000
# The stack that docs/untrusted-input.md says the library needs.
STACK = 256 * 1024
OWN = ["--schema", "schema", "--type", "T"]


def bounds(memory=100 * MEGABYTE):
    """The kernel ends the process if it takes more; no clock is read."""

    def set_limits():
        resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CPU, (1, 1))
        resource.setrlimit(resource.RLIMIT_STACK, (STACK, STACK))

    return {"preexec_fn": set_limits, "env": {}}


def der(tag, content):
    size = len(content).to_bytes(4, "big").lstrip(b"\0")
    return bytes([tag, len(content)] if len(content) < 128 else [tag, 0x80 | len(size), *size]) + content


def listed(pattern, count, separator=", "):
    return separator.join(pattern.format(k=k, next=k + 1, even=2 * k) for k in range(count))


class CostlyInput(FolderTest):
    def compile(self, assignments, status=0, tagging="AUTOMATIC"):
        module = self.write("M.asn", f"M DEFINITIONS {tagging} TAGS ::= BEGIN\n{assignments}\nEND\n")
        return biocodec("compile", module, "-o", "schema", status=status, **bounds()).stderr

    def check_over_limit(self, message, *options, says):
        path = self.write("message", message)
        for command in [["convert", "--to", "xer"], ["validate"], ["inspect"]]:
            self.assertIn(says, biocodec(*command, path, *options, status=1, **bounds()).stderr, command)

    def test_xml_with_many_names_or_attributes(self):
        root = f'<PADData xmlns="{PAD_NAMESPACE}"'
        prefixes = listed(' xmlns:p{k}="urn:{k}"', 100, "")
        combined = "".join(f' p{k % 100}:a{k // 100}=""' for k in range(60_000))
        for document in [
            f"{root}>{listed('<e{k}/>', 60_000, '')}</PADData>",
            root + listed(' a{k}=""', 60_000, "") + "/>",
            root + listed(' xmlns:p{k}="urn:x"', 60_000, "") + "/>",
            f"{root}{prefixes}{combined}/>",
        ]:
            self.check_over_limit(document, says="than the limit of")

    def test_values_that_take_no_bits(self):
        for member in ["NULL", "INTEGER (0)", "SEQUENCE {}", "ENUMERATED { only }"]:
            self.compile(f"T ::= SEQUENCE OF SEQUENCE {{ {listed('m{k} M', 30)} }}  M ::= {member}")
            self.check_over_limit(bytes.fromhex("C4C4C4C400"), *OWN, "--from", "uper", says="--max-samples")
        self.compile(
            listed("T{k} ::= SEQUENCE {{ a T{next}, b T{next}, c T{next} }}", 15, "\n") + "\nT15 ::= NULL T ::= T0"
        )
        self.check_over_limit(b"\0", *OWN, "--from", "uper", says="--max-samples")
        self.check_over_limit(bytes(3 * MEGABYTE), *OWN, "--from", "aper", says="--max-samples")

    def test_max_samples_governs_bounded_lists_and_items_of_no_bits(self):
        self.compile("T ::= SEQUENCE (SIZE (0..65535)) OF NULL")
        options = ["-", *OWN, "--from", "uper", "--max-samples"]
        biocodec("validate", *options, "60000", input=(60_000).to_bytes(2, "big"))
        biocodec("validate", *options, "59999", input=(60_000).to_bytes(2, "big"), status=1)

    def test_absent_members_and_defaults(self):
        empty_items = der(0x30, der(0x30, b"") * 50_000)
        self.compile(f"T ::= SEQUENCE OF SEQUENCE {{ {listed('m{k} BOOLEAN OPTIONAL', 2000)} }}")
        self.check_over_limit(empty_items, *OWN, "--from", "der", says="--max-samples")
        tree = "T{k} ::= SEQUENCE {{ a T{next} DEFAULT {{}}, b T{next} DEFAULT {{}} }}"
        self.compile(listed(tree, 10, "\n") + "\nT10 ::= SEQUENCE {} T ::= SEQUENCE OF T0")
        self.check_over_limit(empty_items, *OWN, "--from", "der", says="--max-samples")
        self.assertIn("over 10000 values", self.compile(listed(tree, 40, "\n") + "\nT40 ::= SEQUENCE {}", status=1))

    def test_diff_of_sets(self):
        def diff(left, right, status):
            files = [self.write(name, json.dumps(value)) for name, value in [("left", left), ("right", right)]]
            biocodec("diff", *files, *OWN, "--from", "jer", status=status, **bounds())

        numbers = list(range(40_000))
        self.compile("T ::= SET OF INTEGER (0..65535)")
        diff(numbers, numbers[::-1], 0)
        diff(numbers, [7] + numbers[:0:-1], 1)
        self.compile("T ::= SET OF T")
        left, right, turned = [], [[]], []
        for _ in range(90):
            left, right, turned = [left, []], [right, []], [[], turned]
        diff(left, turned, 0)
        diff(left, right, 1)

    def test_nested_extensions(self):
        self.compile("T ::= SEQUENCE { data OCTET STRING OPTIONAL, ..., inner T OPTIONAL }")
        message = der(0x80, bytes(range(250)) * 12_000)
        for _ in range(95):
            message = der(0xA1, message)
        self.write("message.der", der(0x30, message))
        for encoding in ["uper", "aper"]:
            biocodec("convert", "message.der", *OWN, "--to", encoding, "-o", "per", **bounds(40 * MEGABYTE))
            back = biocodec("convert", "per", *OWN, "--from", encoding, "--to", "der", **bounds(40 * MEGABYTE))
            self.assertTrue(back.stdout == Path("message.der").read_bytes())

    def test_long_modules(self):
        self.compile(f"T ::= INTEGER ({listed('{even}', 2000, ' | ')})")
        for number, status in [(b"3998", 0), (b"3997", 1)]:
            biocodec("validate", "-", *OWN, "--from", "jer", input=number, status=status)
        self.compile(listed("T{k} ::= SEQUENCE {{ next T{next} OPTIONAL }}", 4000, "\n") + " T4000 ::= NULL")
        self.compile(listed("T{k} ::= T{next}", 4000, "\n") + " T4000 ::= NULL")
        self.compile(f"T ::= ENUMERATED {{ {listed('e{k}', 20_000)} }}")
        self.compile(f"T ::= CHOICE {{ {listed('c{k} NULL', 20_000)} }}")

    def test_modules_that_expand_or_nest_without_end(self):
        for assignments in [
            listed("T{k} ::= SEQUENCE {{ COMPONENTS OF T{next}, COMPONENTS OF T{next} }}", 20, "\n")
            + " T20 ::= SEQUENCE {}",
            "L{X} ::= SEQUENCE { a L{SEQUENCE OF X} OPTIONAL, b L{SET OF X} OPTIONAL }  T ::= L{NULL}",
            listed("T{k} ::= INTEGER (T{next})", 4000, "\n") + " T4000 ::= INTEGER (1)",
            listed("T{k} ::= CHOICE {{ c T{next} }}", 4000, "\n") + " T4000 ::= NULL",
            listed("v{k} L ::= {{ v{next} }}", 900, "\n")
            + " v900 L ::= {} L ::= SET OF L T ::= SET { m L DEFAULT v0 }",
            f"T ::= INTEGER {'(' * 99}1{')' * 99}",
            f"T ::= {'SEQUENCE { m ' * 5000}NULL{' }' * 5000}",
        ]:
            with self.subTest(assignments[:50]):
                self.assertRegex(self.compile(assignments, status=1, tagging="EXPLICIT"), r"M\.asn:\d+:")

    def test_the_deepest_value_fits_the_stack_in_every_encoding(self):
        self.compile("T ::= SEQUENCE { ..., [[ c CHOICE { n NULL, ..., l SET OF T } ]] }")
        value = {"c": {"n": None}}
        for _ in range(32):
            value = {"c": {"l": [value]}}
        self.write("jer", json.dumps(value))
        for encoding in ["uper", "aper", "der", "xer", "cxer"]:
            biocodec("convert", "jer", *OWN, "--from", "jer", "--to", encoding, "-o", encoding, **bounds())
            read = [encoding, *OWN, "--from", encoding]
            self.assertEqual(json.loads(biocodec("convert", *read, "--to", "jer", **bounds()).stdout), value)
            for command in [["validate"], ["inspect"], ["inspect", "--hex"], ["diff", encoding]]:
                biocodec(*command, *read, **bounds())
        self.check_over_limit(json.dumps({"c": {"l": [value]}}), *OWN, "--from", "jer", says="levels of nesting")


if __name__ == "__main__":
    main()
