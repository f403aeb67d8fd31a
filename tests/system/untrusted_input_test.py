"""The guarantees of docs/untrusted-input.md that only a whole process can show."""

import bz2
import lzma
import os
import resource
import socket
import struct
import zlib
from pathlib import Path

from payloads import record_with
from support import PAD_NAMESPACE, ROOT, FolderTest, biocodec, converted, main, require, run, vector


def within_bounds():
    """The kernel ends the process if it takes more; no clock is read."""
    resource.setrlimit(resource.RLIMIT_DATA, (100_000_000, 100_000_000))
    resource.setrlimit(resource.RLIMIT_CPU, (1, 1))


class Bombs(FolderTest):
    def refused(self, data, *options, cause=""):
        self.assertLess(len(data), 1_000_000)
        self.assertIn(cause, biocodec("inspect", "-", *options, input=data, status=1, preexec_fn=within_bounds).stderr)
        biocodec("validate", "-", *options, input=data, status=1, preexec_fn=within_bounds)

    def test_huge_counts_and_lengths(self):
        def claim(name, offset, size):
            return vector(name)[:offset] + b"\xff" * size + vector(name)[offset + size :]

        for name, offset, size in [
            ("d1.sdi", 8, 4),
            ("d1.sdi", 12, 2),
            ("d1.sdi", 15, 4),
            ("d1.sdi", 50, 3),
            ("d1-m3.spd", 42, 4),
            ("d1-zip.scd", 50, 3),
            ("d1-zip.scd", 54, 4),
        ]:
            self.refused(claim(name, offset, size))
        self.refused(bytes.fromhex("7f6284ffffffff"))
        self.refused(vector("d2.compact")[:13] + bytes.fromhex("88ffffffffffffffff"))
        self.refused(bytes.fromhex("004c4c4c4c"), "--from", "pad:uper")

    def test_payloads_that_expand_hugely(self):
        require("compress", "7zz", "zip")
        zeros = self.write("zeros", bytes(120_000_000)).read_bytes()
        run("7zz", "a", "-m0=PPMd:mem=16m", "bomb.7z", "zeros")
        run("zip", "bomb.zip", "zeros")
        payloads = {
            "bzip2": bz2.compress(zeros),
            "deflate": zlib.compress(zeros),
            "gzip": zlib.compress(zeros, wbits=31),
            "lzma": lzma.compress(zeros, preset=0),
            "lzw": run("compress", "-c", "zeros").stdout,
            "ppmd": Path("bomb.7z").read_bytes(),
            "zip": Path("bomb.zip").read_bytes(),
        }
        for algorithm, payload in payloads.items():
            self.refused(record_with(algorithm, payload), cause="expands to more")
            self.refused(record_with(algorithm, payload, 2_000_000), cause="expands to more")
            self.refused(record_with(algorithm, payload, 16_777_215), cause="--max-samples")

    def test_payloads_that_ask_for_a_huge_dictionary(self):
        self.refused(
            record_with("lzma", b"\x5d" + struct.pack("<Iq", 2**31, -1) + bytes(20)),
            cause="--max-decompressor-memory",
        )
        ppmd = bytearray(vector("d1-ppmd.scd"))
        ppmd[ppmd.index(b"\x23\x03\x04\x01\x05") + 9] = 0xF0
        self.refused(bytes(ppmd), cause="--max-decompressor-memory")

    def test_text_that_nests_or_repeats(self):
        self.refused(b"<PADData>" + b"<a>" * 100_000, cause="--max-xml-depth")
        self.refused(b"[" * 500_000)
        self.refused(b"00000000  53 44 49 00  |SDI.|\n*\nffffff00  00\n", cause="--max-decompressed-size")

    def test_endless_input(self):
        self.assertIn(
            "--max-input-size",
            biocodec("inspect", "/dev/zero", "--max-input-size", "1M", status=1, preexec_fn=within_bounds).stderr,
        )


class XmlOpensNothing(FolderTest):
    """Each document points at a listening socket of this test, and at a pipe that would block."""

    def setUp(self):
        super().setUp()
        self.server = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        self.server.setblocking(False)
        os.mkfifo("pipe")
        self.locations = [f"http://127.0.0.1:{self.server.getsockname()[1]}/x", f"file://{self.folder}/pipe"]

    def tearDown(self):
        self.assertRaises(BlockingIOError, self.server.accept)

    def test_a_doctype_is_refused(self):
        for root in [
            "<PADData>&e;</PADData>",
            f'<PADData xmlns="{PAD_NAMESPACE}">&e;</PADData>',
            "<BIR><BDB>&e;</BDB></BIR>",
        ]:
            for location in self.locations:
                for doctype in [
                    f'SYSTEM "{location}"',
                    f'[<!ENTITY e SYSTEM "{location}">]',
                    f'[<!ENTITY % p SYSTEM "{location}">%p;]',
                    '[<!ENTITY e "x">]',
                ]:
                    for command in ["convert", "validate"]:
                        result = biocodec(
                            command, "-", input=f"<!DOCTYPE r {doctype}>{root}".encode(), status=1, timeout=60
                        )
                        self.assertIn("DOCTYPE", result.stderr)

    def test_schema_locations_and_includes_are_not_followed(self):
        for location in self.locations:
            document = f"""<PADData xmlns="{PAD_NAMESPACE}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                xsi:schemaLocation="{PAD_NAMESPACE} {location} urn:other {location}">
                <i:include xmlns:i="http://www.w3.org/2001/XInclude" href="{location}"/></PADData>"""
            self.assertEqual(biocodec("convert", "-", input=document.encode(), timeout=60).stdout, b"\x7f\x62\x00")

    def test_a_users_schema_cannot_reach_out(self):
        document = self.write("pad.xml", converted(vector("b1.der"), "--to", "xml"))
        schema = (ROOT / "xsd/PADdata.xsd").read_text()
        biocodec("validate", document, "--xsd", self.write("own.xsd", schema))
        for location in self.locations:
            for old, new in [
                ("  <xs:element", f'<xs:include schemaLocation="{location}"/><xs:element'),
                ("  <xs:element", f'<xs:import namespace="urn:other" schemaLocation="{location}"/><xs:element'),
                ("<xs:schema", f'<!DOCTYPE r SYSTEM "{location}"><xs:schema'),
                ("<xs:schema", f'<!DOCTYPE r [<!ENTITY % p SYSTEM "{location}">%p;]><xs:schema'),
                ("<xs:schema", '<!DOCTYPE r [<!ENTITY e "x">]><xs:schema'),
            ]:
                self.write("own.xsd", schema.replace(old, new, 1))
                self.assertIn("XSD", biocodec("validate", document, "--xsd", "own.xsd", status=2, timeout=60).stderr)


if __name__ == "__main__":
    main()
