"""The installed package and the .deb, used from outside the tree."""

import os
from pathlib import Path

from support import BUILD, ROOT, VECTORS, FolderTest, main, require, run, vector

EXAMPLE = ROOT / "examples/export_pad.cpp"

# Has a PADData of its own, of another shape, on asn1c's runtime as it is installed.
OWN_RUNTIME = """
#include <PADData.h>
#include <biocodec/biocodec.hpp>

int main() {
  PADData_t own{};
  own.number = 5;
  unsigned char der[16];
  const bool own_works = der_encode_to_buffer(&asn_DEF_PADData, &own, der, sizeof der).encoded == 5 && der[4] == 5;
  // asn1c's own runtime cannot encode this.
  const biocodec::PadData failure{.decision = biocodec::PadDecision::failure_to_compute};
  return own_works && encode(failure, biocodec::Encoding::uper) == biocodec::Bytes{0x40, 0x00} ? 0 : 1;
}
"""


class Packaging(FolderTest):
    def install(self):
        """Moved afterwards, to show that nothing depends on where it was."""
        run("cmake", "--install", BUILD, "--prefix", self.folder / "first")
        return Path("first").rename(self.folder / "prefix")

    def build_consumer(self, obtain, sources, *options, library="biocodec"):
        self.write(
            "consumer/CMakeLists.txt",
            f"cmake_minimum_required(VERSION 3.25)\nproject(consumer C CXX)\n{obtain}\n"
            f"add_executable(consumer {sources})\ntarget_link_libraries(consumer PRIVATE biocodec::{library})\n",
        )
        run("cmake", "-S", "consumer", "-B", "out", *options)
        run("cmake", "--build", "out", "--parallel", "2", "--target", "consumer")
        return "out/consumer"

    def check_exports_xml(self, program, **options):
        self.assertIn(b"<Score>9</Score>", run(program, input=vector("b1.der"), **options).stdout)

    def check_tool(self, program):
        """Through every module, and with nothing opened in the checkout."""
        environment = {**os.environ, "LD_DEBUG": "files"}
        xml = run(program, "convert", VECTORS / "b1.der", "--to", "xml").stdout
        smallest = run(program, "convert", VECTORS / "d1-ppmd.scd", "--compression", "smallest").stdout
        for data, kind, expected in [(xml, "pad", "b1.der"), (smallest, "full", "d1.sdi")]:
            result = run(program, "convert", "-", "--to", kind, input=data, env=environment)
            self.assertNotIn(str(BUILD), result.stderr)
            self.assertEqual(result.stdout, vector(expected))
        run(program, "vectors", "--out-dir", "kit", "--count", "1", "--kind", "pad")

    def test_installed_files_and_tool(self):
        prefix = self.install()
        installed = {Path(name).name for name in self.files(prefix)}
        for name in [
            "biocodec.hpp",
            "biocodec-config.cmake",
            "biocodec.pc",
            "biocodec.1",
            "PADdata.xsd",
            "PADDataFormatModule.asn",
        ]:
            self.assertIn(name, installed)
        self.check_tool(prefix / "bin/biocodec")
        for line, expected in [
            ("ins", "inspect"),
            ("convert a --to pad:u", "uper"),
            ("validate --xs", "--xsd"),
            ("diff --from proc", "processed"),
        ]:
            line = f"{prefix}/bin/biocodec {line}"
            script = (
                f"source {prefix}/share/bash-completion/completions/biocodec; "
                f'COMP_LINE="{line}" COMP_POINT={len(line)} _biocodec; echo "${{COMPREPLY[@]}}"'
            )
            self.assertEqual(run("bash", "-c", script).stdout.decode().strip(), expected)

    def test_find_package_and_pkg_config(self):
        require("pkg-config", "clang++")
        prefix = self.install()
        self.check_exports_xml(
            self.build_consumer("find_package(biocodec 1 REQUIRED)", EXAMPLE, f"-DCMAKE_PREFIX_PATH={prefix}")
        )
        folder = next(prefix.rglob("biocodec.pc")).parent
        flags = (
            run("pkg-config", "--cflags", "--libs", "biocodec", env={**os.environ, "PKG_CONFIG_PATH": str(folder)})
            .stdout.decode()
            .split()
        )
        run("clang++", "-std=c++20", EXAMPLE, *flags, "-o", "by-hand")
        self.check_exports_xml("./by-hand", env={"LD_LIBRARY_PATH": str(folder.parent)})

    def test_asn1c_neither_leaks_nor_clashes(self):
        prefix = self.install()
        for library in prefix.rglob("*.so"):
            names = [
                line.split(maxsplit=2)[2]
                for line in run("nm", "-DC", "--defined-only", library).stdout.decode().splitlines()
            ]
            self.assertEqual(
                [name for name in names if "::" not in name and not name.startswith("biocodec_")], [], library
            )
            self.assertEqual(
                [name for name in names if "glue::" in name or "runtime::" in name or "asn_" in name], [], library
            )
        self.write("consumer/own.asn", "Own DEFINITIONS ::= BEGIN PADData ::= SEQUENCE { number INTEGER } END")
        self.write("consumer/main.cpp", OWN_RUNTIME)
        run("asn1c", "-gen-PER", "own.asn", cwd="consumer")
        os.remove("consumer/converter-sample.c")
        obtain = (
            "find_package(biocodec REQUIRED COMPONENTS static)\nfile(GLOB own "
            "*.c)\ninclude_directories(SYSTEM .)\nset(CMAKE_ENABLE_EXPORTS ON)"
        )
        for library in ["biocodec", "static"]:
            run(self.build_consumer(obtain, "main.cpp ${own}", f"-DCMAKE_PREFIX_PATH={prefix}", library=library))
        self.assertNotIn(b"biocodec", run("ldd", "out/consumer").stdout)

    def test_the_command_needs_only_what_the_shared_library_exports(self):
        objects = [
            path
            for layer in ["cli_code", "frontend"]
            for path in (BUILD / f"CMakeFiles/biocodec_{layer}.dir").rglob("*.o")
        ]
        run("g++", *objects, f"-L{BUILD}/lib", f"-Wl,-rpath,{BUILD}/lib", "-lbiocodec", "-lfmt", "-o", "thin")
        self.assertEqual(run("./thin", "convert", VECTORS / "b1.der", "--to", "uper").stdout, vector("b1.uper"))

    def test_a_schema_is_generated_again_when_a_module_that_it_imports_changes(self):
        prefix = self.install()
        self.write(
            "user/CMakeLists.txt",
            "cmake_minimum_required(VERSION 3.25)\nproject(user CXX)\nfind_package(biocodec "
            "REQUIRED)\nbiocodec_generate(TARGET mine MODULES M.asn)",
        )
        self.write("user/M.asn", "M DEFINITIONS ::= BEGIN IMPORTS I FROM Imported; N ::= I END")
        for bits, expected in [(8, b"\x05"), (4, b"\x50")]:
            self.write("user/Imported.asn", f"Imported DEFINITIONS ::= BEGIN I ::= INTEGER (0..{2**bits - 1}) END")
            run("cmake", "-S", "user", "-B", "out", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
            run("cmake", "--build", "out")
            self.assertEqual(
                run(
                    prefix / "bin/biocodec",
                    "convert",
                    "-",
                    "--schema",
                    "out/mine",
                    "--type",
                    "N",
                    "--from",
                    "jer",
                    "--to",
                    "uper",
                    input=b"5",
                ).stdout,
                expected,
            )

    def test_deb(self):
        require("dpkg-shlibdeps", "file")
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.folder)
        package = next(self.folder.glob("biocodec_*.deb"))
        depends = run("dpkg-deb", "--field", package, "Depends").stdout.decode()
        for name in [
            "libarchive13",
            "libbz2-1.0",
            "libfmt9",
            "liblzma5",
            "libxerces-c3.2",
            "libxml2",
            "zlib1g",
            "libstdc++6",
        ]:
            self.assertIn(name, depends)
        run("dpkg-deb", "--extract", package, "root")
        self.check_tool(self.folder / "root/usr/bin/biocodec")


if __name__ == "__main__":
    main()
