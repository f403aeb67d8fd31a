"""The library inside a program that does unusual things."""

import os
import shutil
from pathlib import Path

from support import BUILD, ROOT, VECTORS, FolderTest, main, require, run

HOST = BUILD / "bin/biocodec-host"


class Guest(FolderTest):
    def test_a_call_from_a_static_destructor(self):
        self.assertEqual(run(HOST, "destructor").stdout, b"main\ndestructor\n")

    def test_a_host_with_its_own_memory_manager_for_xerces(self):
        self.assertEqual(run(HOST, "xerces").stdout, b"main\nafter Terminate\n")

    def test_no_code_is_loaded_from_the_working_directory(self):
        shutil.copytree(BUILD / "lib", "first/lib", symlinks=True, ignore=shutil.ignore_patterns("*.a"))
        modules = next(Path("first/lib").glob("biocodec-*"))
        for decoy in ["second", "second/lib"]:
            shutil.copytree(modules, Path(decoy, modules.name))
        result = run(
            HOST, "chdir", "../second", cwd="first", env={**os.environ, "LD_LIBRARY_PATH": "lib", "LD_DEBUG": "files"}
        )
        loaded = [
            line.split()[-1] for line in result.stderr.splitlines() if "calling init" in line and modules.name in line
        ]
        self.assertGreaterEqual(len(loaded), 3)
        self.assertEqual({Path(name).parent for name in loaded}, {modules.resolve()})

    def test_results_are_the_same_in_every_locale(self):
        require("localedef")
        inputs = [
            ROOT / "examples/signature.csv",
            self.write("pad.json", '[[{"x":1.5,"y":2.25,"time":0},{"x":3.5,"y":2e1,"time":10}]]'),
            VECTORS / "d1.sdi",
        ]
        plain = run(HOST, "locale", *inputs, env={"LC_ALL": "C"}).stdout
        self.assertIn(b"39.296875", plain)
        for name in ["ps_AF", "de_DE", "tr_TR"]:
            run("localedef", "-i", name, "-f", "UTF-8", self.folder / name)
            self.assertEqual(
                run(HOST, "locale", *inputs, env={"LC_ALL": name, "LOCPATH": str(self.folder)}).stdout, plain, name
            )


if __name__ == "__main__":
    main()
