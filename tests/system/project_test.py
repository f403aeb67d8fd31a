"""The README and the manual do what they say, their links hold, and dependencies point one way."""

import os
import re
import shutil
import textwrap
from pathlib import Path

from support import BUILD, PROGRAM, ROOT, FolderTest, biocodec, main, run

# A line of three dots in a manual's example stands for any lines.
ANY_LINES = re.compile(r"^ *\\\.\\\.\\\.\\\n", re.MULTILINE)


def source_files():
    return [
        path for folder in ["apps", "glue", "include", "src", "tools"] for path in (ROOT / folder).rglob("*.[ch]pp")
    ]


class Project(FolderTest):
    def code_blocks(self, name, language):
        return re.findall(rf"```{language}\n(.*?)```", (ROOT / name).read_text(), re.DOTALL)

    def test_the_commands_in_the_readme(self):
        for name in ["examples", "include", "schemas", "xsd"]:
            shutil.copytree(ROOT / name, name)
        # The real script would build; scripts/test is what runs this test.
        self.write("scripts/run", f'#!/bin/sh\nexec "{PROGRAM}" "$@"\n').chmod(0o755)
        Path("build").symlink_to(BUILD)
        commands = [
            line
            for block in self.code_blocks("README.md", "sh")
            for line in block.splitlines()
            if line != "scripts/test"
        ]
        self.assertGreaterEqual(len(commands), 5)
        for command in commands:
            run("bash", "-o", "pipefail", "-c", command)
        self.assertEqual(
            Path("signature.svg").read_text(),
            (ROOT / "docs/signature.svg").read_text(),
            "the README's picture is out of date",
        )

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

    def test_the_examples_in_the_manual(self):
        for page in (ROOT / "docs").glob("*.md"):
            folder = Path(page.stem)
            shutil.copytree(ROOT / "examples", folder / "examples")
            for name in ["schemas", "xsd"]:
                shutil.copytree(ROOT / name, folder / "share" / name)
            shutil.copytree(ROOT / "generated/asn1", folder / "share/asn1")
            environment = {**os.environ, "PATH": f"{PROGRAM.parent}:/usr/bin:/bin", "SHARE": "share"}
            for block in self.code_blocks(page, "console"):
                for step in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
                    command, shown = re.fullmatch(r"(.*\n(?:> .*\n)*)((?s:.*))", step).groups()
                    output = run(
                        "bash",
                        "-c",
                        "exec 2>&1\n" + command.replace("\n> ", "\n"),
                        cwd=folder,
                        env=environment,
                        status=None,
                    ).stdout.decode()
                    if not re.fullmatch(ANY_LINES.sub(r"(?:.*\\n)*?", re.escape(shown).replace("\\ ", " ")), output):
                        with self.subTest(page=page.name):
                            self.fail(f"$ {command}{output[:3000]}")

    def test_the_manual_lists_exactly_the_codes_in_the_source(self):
        """The library's warnings do not compile with another code. This also sees errors, and the command's own."""
        listed = set(
            re.findall(
                r"^\| `([a-z-]+)` \|",
                (ROOT / "docs/diagnostics.md").read_text().split("table-of-errors", 1)[1],
                re.MULTILINE,
            )
        )
        source = "".join(path.read_text() for path in source_files() if path.name not in ("codes.hpp", "hints.cpp"))
        self.assertEqual([code for code in listed if f'"{code}"' not in source], [])
        given = re.findall(r'\{\s*"([a-z-]+)",\s*Severity::', source) + re.findall(
            r'\},\s*"([a-z]+(?:-[a-z]+)+)"\);', source
        )
        hinted = re.findall(r'^ +\{"([a-z-]+)",', (ROOT / "apps/cli/hints.cpp").read_text(), re.MULTILINE)
        self.assertLessEqual({*given, *hinted}, listed)

    def test_includes_are_exactly_those_of_the_table_of_folders(self):
        manual = (ROOT / "docs/architecture.md").read_text()
        rows = re.findall(r"^\| `([\w/]+)/` \|.*\|(.*)\|$", manual, re.MULTILINE)
        for path in source_files():
            name = str(path.relative_to(ROOT))
            self.assertTrue(name.startswith(("tools/", *(f"{folder}/" for folder, _ in rows))), name)
        earlier = set()
        for folder, uses in rows:
            text = "".join(path.read_text() for path in (ROOT / folder).rglob("*.[ch]pp"))
            found = set(re.findall(r'#include "(?:asn1/|apps/)?(\w+)/', text)) - {Path(folder).name, "biocodec"}
            self.assertEqual(found, set(re.findall(r"`(\w+)`", uses)), folder)
            self.assertLessEqual(found, earlier, f"{folder} uses a later row")
            earlier.add(Path(folder).name)
        for path in (ROOT / "src/asn1").rglob("*.?pp"):
            self.assertNotRegex(path.read_text(), r"\bKind::(full|compact|pad)|\bChannel\b|PADData|\bpad[A-Z]", path)
        for path in (ROOT / "include").rglob("*.hpp"):
            self.assertNotRegex(
                path.read_text(), r"#include <.*[./].*>", "a public header needs more than the standard library"
            )


if __name__ == "__main__":
    main()
