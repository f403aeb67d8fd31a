"""The README does what it says, the manual's links hold, and dependencies point one way."""

import re
import shutil
import textwrap
from pathlib import Path

from support import BUILD, PROGRAM, ROOT, FolderTest, biocodec, main, run

# Each folder may include its own headers, the public ones, and those of the folders listed.
LAYERS = {
    "include": [],
    "glue": [],
    "tools": ["glue"],
    "conformance": ["glue"],
    "signature": ["glue"],
    "api": ["conformance", "signature", "glue"],
    "kit": ["conformance", "glue"],
    "cli": ["kit", "api", "conformance", "signature", "glue"],
}


class Project(FolderTest):
    def code_blocks(self, name, language):
        return re.findall(rf"```{language}\n(.*?)```", (ROOT / name).read_text(), re.DOTALL)

    def test_the_commands_in_the_readme(self):
        shutil.copytree(ROOT / "examples", "examples")
        # The real script would build; scripts/test is what runs this test.
        self.write("scripts/run", f'#!/bin/sh\nexec "{PROGRAM}" "$@"\n').chmod(0o755)
        commands = [line for block in self.code_blocks("README.md", "sh") for line in block.splitlines() if line.startswith("scripts/run")]
        self.assertGreaterEqual(len(commands), 5)
        for command in commands:
            run("bash", "-o", "pipefail", "-c", command)
        self.assertEqual(Path("signature.svg").read_text(), (ROOT / "docs/signature.svg").read_text(), "the README's picture is out of date")

    def test_the_library_example_in_the_readme(self):
        (shown,) = self.code_blocks("README.md", "cpp")
        self.assertIn(textwrap.indent(shown, "  "), (ROOT / "examples/build_record.cpp").read_text())
        record = run(BUILD / "bin/example_build_record").stdout
        self.assertIn(bytes.fromhex("000004 8207 8BCB 0000 003F"), record)
        biocodec("validate", "-", input=record)

    def test_links_and_index(self):
        pages = [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
        for page in pages:
            for target in re.findall(r"\]\(([^)#]+)", page.read_text()):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
        for page in pages[1:]:
            self.assertIn(f"(docs/{page.name})", pages[0].read_text())

    def test_dependencies_point_one_way(self):
        for layer, below in LAYERS.items():
            for path in (ROOT / layer).rglob("*.?pp"):
                self.assertLessEqual(set(re.findall(r'#include "(\w+)/', path.read_text())), {layer, "biocodec", *below}, path)
        for path in (ROOT / "include").rglob("*.hpp"):
            self.assertNotRegex(path.read_text(), r"#include <.*[./].*>", "a public header needs more than the standard library")


if __name__ == "__main__":
    main()
