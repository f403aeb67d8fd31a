"""`compile --emit`: the code builds outside the tree, passes its own tests, and does what a user's program expects."""

import os
import shutil
from pathlib import Path

from support import BUILD, ROOT, FolderTest, biocodec, main, require, run, vector

PROGRAMS = ROOT / "tests/programs"
STRICT = ["-std=c++20", "-Wall", "-Wextra", "-Werror", f"-I{ROOT}/include"]
LIBRARY = [f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-lbiocodec"]

# X.691, A.1.4.1.
PERSONNEL_UPER = bytes.fromhex(
    "824ADFA3700D005A7B74F4D0026611134F2CB8FA6FE410C5CB762C1CB16E09370F2F20350169EDD3D340102D2C3B386801A80B4F6E9E9A"
    "0218B96ADD8B162C4169F5E787700C20595BF765E610C5CB572C1BB16E"
)

# The signature modules in their standard encoding, through generated types.
SIGNATURE_USER = """
#include <fstream>
#include "SignatureSignFullFormatModule.hpp"
int main(int, char** argv) {
  using namespace SignatureSignFullFormatModule;
  std::ifstream file(argv[1], std::ios::binary);
  const biocodec::Bytes bytes(std::istreambuf_iterator<char>(file), {});
  auto record = biocodec::decode<FullSignatureSignBlock>(bytes, biocodec::Encoding::standard);
  auto& samples = record.representations[0].samplePoints;
  if (samples[0].x != 519 || biocodec::encode(record, biocodec::Encoding::standard) != bytes) return 1;
  samples.pop_back();  // X, Y and F take six bytes.
  return biocodec::encode(record, biocodec::Encoding::standard).size() == bytes.size() - 6 ? 0 : 2;
}
"""

OBJECTS_USER = """
#include "Objects.hpp"
using namespace Objects;
using enum biocodec::Encoding;
template <class T>
bool is_written_as(const T& value, biocodec::Encoding encoding, const biocodec::Bytes& bytes) {
  return biocodec::encode(value, encoding) == bytes && biocodec::decode<T>(bytes, encoding) == value;
}
template <class Action>
bool is_refused_at(const char* path, Action action) try {
  action();
  return false;
} catch (const biocodec::Error& error) {
  return error.place().path == path;
}
int main() {
  Order order{.code = 2, .argument = {Order_argument::BOOLEAN, true}};
  if (!is_written_as(order, uper, {2, 1, 0x80})) return 1;
  if (!is_written_as(order, der, {0x30, 8, 0x80, 1, 2, 0xA1, 3, 1, 1, 0xFF})) return 2;
  order.code = 1;  // That takes a Door.
  if (!is_refused_at("argument", [&] { biocodec::encode(order, uper); })) return 3;

  // A presence bit, then 3 - 1 in four bits.
  const Sealed sealed{.door = {Sealed_door::Door, Door{.number = 3}}};
  if (!is_written_as(sealed, uper, {1, 0b0001'0000})) return 4;
  if (!is_written_as(sealed, der, {0x30, 7, 0x80, 5, 0x30, 3, 0x80, 1, 3})) return 5;

  if (!is_written_as(Ground{.door = {.number = 4}}, uper, {0b0001'1000})) return 6;
  if (!is_refused_at("door", [] { biocodec::decode<Ground>(biocodec::Bytes{0b0010'0000}, uper); })) return 7;
  if (!is_refused_at("door", [] { biocodec::encode(Ground{.door = {.number = 5}}, uper); })) return 8;
  return is_refused_at("door", [] { biocodec::encode(Ground{.door = {.number = 1, .note = ""}}, der); }) ? 0 : 9;
}
"""

C_USER = """
#include <PADData.h>
int main(void) {
  const unsigned char der[] = {0x7F, 0x62, 0x06, 0x80, 0x01, 0x01, 0x85, 0x01, 0x07};
  PADData_t* pad = 0;
  if (ber_decode(0, &asn_DEF_PADData, (void**)&pad, der, sizeof der).code != RC_OK) return 1;
  return xer_fprint(stdout, &asn_DEF_PADData, pad);
}
"""


class GeneratedCode(FolderTest):
    def build_c(self, *modules):
        said = biocodec("compile", *modules, "-o", "out", "--emit", "c").stderr
        run("cmake", "-S", "out/c", "-B", "built", "-G", "Ninja", "-DCMAKE_C_FLAGS=-Wall -Wextra -Werror")
        run("cmake", "--build", "built")
        run("ctest", "--test-dir", "built", "--no-tests=error", "--output-on-failure")
        return said

    def install(self):
        run("cmake", "--install", BUILD, "--prefix", self.folder / "prefix")
        return self.folder / "prefix"

    def test_the_c_codec_passes_its_tests_and_refuses_what_it_says(self):
        everyday = sorted((ROOT / "tests/schemas").glob("*.asn"))
        said = self.build_c(PROGRAMS / "Awkward.asn", PROGRAMS / "Personnel.asn", *everyday)
        self.assertIn("Rare.any", said)
        with_any = bytes.fromhex("3004 A502 0500")
        self.assertEqual(run("built/convert", "Rare", "der", "der", input=with_any).stdout, with_any)
        run("built/convert", "Rare", "der", "uper", input=with_any, status=1)
        for type_name, outside in [("Awkward.Point", "3004 8102 0080"), ("Points", "3000"), ("Level", "0A01 05")]:
            run("built/convert", type_name, "der", "der", input=bytes.fromhex(outside), status=1)

        xer = run("built/convert", "PersonnelRecord", "uper", "xer", input=PERSONNEL_UPER).stdout
        self.assertIn(b"<title>Director</title>", xer)
        self.assertEqual(run("built/convert", "PersonnelRecord", "xer", "uper", input=xer).stdout, PERSONNEL_UPER)

        # The tests can fail: here the codec takes a range for one bit narrower than it is.
        source = Path("out/c/types.c")
        source.write_text(source.read_text().replace(".root_bits = 40,", ".root_bits = 39,"))
        run("cmake", "--build", "built")
        self.assertNotEqual(run("ctest", "--test-dir", "built", status=None).returncode, 0)

    def test_the_built_in_modules_in_both_languages(self):
        modules = sorted((ROOT / "schemas").glob("*.asn"))
        self.build_c(*modules)
        biocodec("compile", *modules, "-o", "out", "--emit", "cpp")
        self.write("user.cpp", SIGNATURE_USER)
        run("clang++", *STRICT, "-Iout/cpp", "out/cpp/binding.cpp", "user.cpp", *LIBRARY, "-o", "user")
        run("./user", self.write("d1.sdi", vector("d1.sdi")))

    def test_a_program_on_cpp_types_under_both_compilers(self):
        require("clang++")
        biocodec("compile", PROGRAMS / "Awkward.asn", "-o", "out", "--emit", "cpp", "--emit", "c")
        for compiler in ["g++", "clang++"]:
            sources = ["-Iout/cpp", "out/cpp/binding.cpp", PROGRAMS / "typed_user.cpp", "-DBOOST_TEST_DYN_LINK"]
            run(compiler, *STRICT, *sources, *LIBRARY, "-lboost_unit_test_framework", "-o", "user")
            run("./user", "--", "out/c/vectors.txt")

    def test_open_types_in_both_languages(self):
        self.assertIn("Sealed.door", self.build_c(PROGRAMS / "Objects.asn"))
        biocodec("compile", PROGRAMS / "Objects.asn", "-o", "out", "--emit", "cpp")
        self.write("user.cpp", OBJECTS_USER)
        run("g++", *STRICT, "-Iout/cpp", "out/cpp/binding.cpp", "user.cpp", *LIBRARY, "-o", "user")
        run("./user")

    def test_the_output_is_the_same_anywhere_and_leaves_nothing_stale(self):
        self.write("elsewhere/Old.asn", "Old DEFINITIONS ::= BEGIN Gone ::= BOOLEAN END")
        shutil.copy(PROGRAMS / "Personnel.asn", "elsewhere")
        both = ["--emit", "c", "--emit", "cpp"]
        biocodec("compile", "elsewhere/Old.asn", "-o", "one", *both)
        biocodec("compile", "elsewhere/Personnel.asn", "-o", "one", *both)
        biocodec("compile", PROGRAMS / "Personnel.asn", "-o", "other", *both)
        run("diff", "-r", "-x", "schema.tables", "one", "other")

    def test_without_asn1c_it_names_the_package_and_writes_nothing(self):
        result = biocodec(
            "compile", PROGRAMS / "Personnel.asn", "-o", "out", "--emit", "c", env={"PATH": "/none"}, status=None
        )
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("package asn1c", result.stderr)
        self.assertEqual(self.files(), [])

    def test_the_tutorial_against_an_installed_copy(self):
        prefix = self.install()
        shutil.copytree(ROOT / "examples/gate", "gate")
        run("cmake", "-S", "gate", "-B", "built", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
        run("cmake", "--build", "built")
        self.assertIn(b"<Site>Gate 4</Site>", run("built/gate_cpp").stdout)
        self.assertEqual(run("built/gate_c").stdout, bytes.fromhex("7F620B 800101 8B06") + b"Gate 4")
        # One run of the build is enough after a change that moves every member.
        module = Path("built/PADDataFormatModule.asn")
        module.write_text(module.read_text().replace("site [11]", "floor [12] BOOLEAN OPTIONAL, site [11]"))
        xsd = Path("built/PADdata.xsd")
        floor = '<xs:element name="Floor" type="xs:boolean" minOccurs="0"/>'
        xsd.write_text(xsd.read_text().replace('<xs:element name="Site"', floor + '<xs:element name="Site"'))
        run("cmake", "--build", "built")
        self.assertIn(b"<Site>Gate 4</Site>", run("built/gate_cpp").stdout)
        self.assertTrue(run("built/gate_c").stdout.endswith(b"\x8B\x06Gate 4"))

    def test_the_built_in_c_codec_alone(self):
        require("pkg-config")
        prefix = self.install()
        self.write("user/main.c", C_USER)
        self.write(
            "user/CMakeLists.txt",
            "cmake_minimum_required(VERSION 3.25)\nproject(user C)\nfind_package(biocodec REQUIRED)\n"
            "add_executable(user main.c)\ntarget_link_libraries(user PRIVATE biocodec::c)\n",
        )
        run("cmake", "-S", "user", "-B", "built", f"-DCMAKE_PREFIX_PATH={prefix}")
        run("cmake", "--build", "built")
        environment = {**os.environ, "PKG_CONFIG_PATH": str(next(prefix.rglob("biocodec-c.pc")).parent)}
        flags = run("pkg-config", "--cflags", "--libs", "biocodec-c", env=environment).stdout.decode().split()
        run("cc", "-Wall", "-Werror", "user/main.c", *flags, "-o", "by-hand")
        for program in ["built/user", "./by-hand"]:
            self.assertIn(b"<riskLevel>7</riskLevel>", run(program).stdout)
            self.assertNotIn(b"biocodec", run("ldd", program).stdout)


if __name__ == "__main__":
    main()
