"""One changed copy of the project, built by clang as another project's part.

It has a seventh kind, a new PAD member, one back end linked in and one left out.
"""

import shutil
import tempfile
from pathlib import Path

from crossing import cross
from support import QUICK_BUILD, ROOT, VECTORS, FolderTest, copy_project, main, require, run, vector

FULL = "schemas/SignatureSignFullFormatModule.asn"
CONSUMER = """cmake_minimum_required(VERSION 3.25)
project(consumer C CXX)
include(FetchContent)
FetchContent_Declare(biocodec SOURCE_DIR ${CMAKE_SOURCE_DIR}/copy)
FetchContent_MakeAvailable(biocodec)
add_executable(consumer copy/examples/export_pad.cpp)
target_link_libraries(consumer PRIVATE biocodec::biocodec)
"""
TOY_ENTRY = """KindEntry(Kind{100}, "toy", "a toy", "ToyBlock", &asn_DEF_ToyBlock, ".toy", {"TOY\\0"sv}, &toy_mapping,
{.holds_one_representation = true}),
"""


# asn1c holds the first in a long, and the second as bytes; the runtime would choose the opposite.
NUMBERS = "open [12] INTEGER OPTIONAL, wide [13] INTEGER (0..1099511627775) OPTIONAL"
NUMBER_ELEMENTS = "".join(f'<xs:element name="{name}" type="xs:integer" minOccurs="0"/>' for name in ["Open", "Wide"])


class ProjectCopy(FolderTest):
    @classmethod
    def setUpClass(cls):
        require("clang++")
        cls.top = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.tree = cls.top / "copy"
        copy_project(cls.tree)
        (cls.top / "CMakeLists.txt").write_text(CONSUMER)
        backends = ["-DBIOCODEC_BACKEND_ARCHIVE=absent", "-DBIOCODEC_BACKEND_ZLIB=linked"]
        run(
            "cmake",
            "-S",
            ".",
            "-B",
            "out",
            *QUICK_BUILD,
            *backends,
            "-DCMAKE_C_COMPILER=clang",
            "-DCMAKE_CXX_COMPILER=clang++",
            cwd=cls.top,
        )

        shutil.copy(ROOT / "tests/toy/Toy.asn", cls.tree / "schemas")
        shutil.copy(ROOT / "tests/toy/toy_mapping.cpp.in", cls.tree / "glue/toy_mapping.cpp")
        cls.edit("glue/kind_table.cpp", " asn_DEF_PADData", " asn_DEF_ToyBlock, asn_DEF_PADData")
        cls.edit("glue/mappings.hpp", " full_mapping,", " toy_mapping, full_mapping,")
        cls.edit("glue/kind_table.cpp", "KindEntry(Kind::pad,", TOY_ENTRY + "KindEntry(Kind::pad,")
        cls.edit(
            "schemas/PADDataFormatModule.asn",
            "CaptureDevice OPTIONAL,\n    ...",
            "CaptureDevice OPTIONAL, ..., site [11] UTF8String OPTIONAL, " + NUMBERS,
        )
        cls.edit(
            "xsd/PADdata.xsd",
            "<xs:any ",
            '<xs:element name="Site" type="xs:string" minOccurs="0"/>' + NUMBER_ELEMENTS + "<xs:any ",
        )
        cls.drift = cls.make("check-generated", status=1)
        cls.make("regenerate")
        cls.make("biocodec_cli", "consumer")
        cls.program = next(cls.top.glob("out/**/bin/biocodec"))

    @classmethod
    def edit(cls, name, old, new):
        """Returns the line of the change."""
        text = (cls.tree / name).read_text()
        (cls.tree / name).write_text(text.replace(old, new, 1))
        return text[: text.index(old)].count("\n") + 1

    @classmethod
    def make(cls, *targets, status=0):
        return run("cmake", "--build", "out", "--target", *targets, cwd=cls.top, status=status).stdout.decode()

    def test_every_command_works_on_the_seventh_kind(self):
        cross(self, self.program, "toy")
        toy = run(self.program, "convert", "-", "--to", "toy", input=b"x,y,t(ms)\n1,-2,0\n3,4,10\n").stdout
        self.assertEqual(toy, b"TOY\0" + bytes.fromhex("0002 8001 7FFE 8003 8004"))
        self.assertIn(b"a toy", run(self.program, "inspect", "-", input=toy).stdout)
        self.assertNotIn(b"30107", run(self.program, "validate", "-", "--all", input=toy).stdout)
        self.assertIn(b"toy", run(self.program, "--help").stdout)
        run(self.program, "interop", "--kind", "toy", "--encoding", "standard", "--peer", f"{self.program} convert -")

    def test_the_library_has_the_new_member(self):
        self.assertIn("generated/tables.hpp differs", self.drift)
        self.assertIn(
            b"<Site>Oslo</Site>", run(self.top / "out/consumer", input=bytes.fromhex("7F6206 8B04") + b"Oslo").stdout
        )

    def test_integers_are_held_as_asn1c_declares_them(self):
        der = bytes.fromhex("7F620B 8C01FB 8D0600FFFFFFFFFF")
        self.assertRegex(
            run(self.top / "out/consumer", input=der).stdout, rb"<Open>-5</Open>\s*<Wide>1099511627775</Wide>"
        )
        self.assertEqual(run(self.program, "convert", "-", input=der).stdout, der)
        beyond_a_long = bytes.fromhex("7F620B 8C09 010000000000000000")
        self.assertIn(
            "open: found an integer of 9 bytes", run(self.program, "convert", "-", input=beyond_a_long, status=1).stderr
        )

    def test_back_ends_linked_and_absent(self):
        self.assertEqual([path.name for path in self.top.glob("out/**/zlib.so")], [])
        self.assertEqual(
            run(self.program, "convert", VECTORS / "d1-deflate.scd", "--to", "full").stdout, vector("d1.sdi")
        )
        self.assertRegex(
            run(self.program, "convert", VECTORS / "d1-zip.scd", "--to", "full", status=1).stderr,
            "this build leaves out",
        )

    def test_a_schema_error_leaves_the_generated_files(self):
        before = {path: path.read_bytes() for path in (self.tree / "generated").rglob("*.*")}
        self.edit("schemas/PADPart39794Module.asn", "\nEND", "\nLight ::= SEQUENCE { lux REAL }\nEND")
        self.assertIn("lux: a built-in module cannot have a REAL", self.make("regenerate", status=1))
        line = self.edit(FULL, "captureDeviceTechId  UnsignedInt8", "captureDeviceTechId  Unheard")
        self.assertIn(f"{FULL}:{line}:", self.make("regenerate", status=1))
        self.assertEqual({path: path.read_bytes() for path in (self.tree / "generated").rglob("*.*")}, before)


if __name__ == "__main__":
    main()
