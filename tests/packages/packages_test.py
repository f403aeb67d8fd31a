"""What scripts/package has built, installed outside the checkout."""

import gzip
import json
import os
import shutil
import sys
from pathlib import Path

from support import BUILD, ROOT, VECTORS, FolderTest, biocodec, copy_project, main, run, vector

HERE = Path(__file__).parent
TYPED_USE = (
    'import { load } from "biocodec";\nconst bytes: Uint8Array = (await '
    'load()).transcode("", "full", { sampleRate: %s });\n'
)


def package(pattern):
    return max((ROOT / "dist").glob(pattern), key=os.path.getmtime)


class Packages(FolderTest):
    def check_python(self, *what, **options):
        run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
        run("venv/bin/python", "-m", "pip", "install", "--no-index", *what, **options)
        run("venv/bin/python", "-B", HERE / "python_api.py")

    def test_deb_from_the_command_line_c_and_java(self):
        run("dpkg-deb", "--extract", package("*.deb"), "root")
        libraries = next(Path("root").rglob("libbiocodec.so")).parent
        run(
            "cc",
            "-std=c99",
            "-Wall",
            "-Werror",
            ROOT / "examples/export_pad.c",
            "-Iroot/usr/include",
            f"-L{libraries}",
            "-lbiocodec",
            "-o",
            "from-c",
        )
        java = ["java", "-cp", "/usr/share/java/jna.jar", ROOT / "examples/Transcode.java", "xml"]
        for command in [["root/usr/bin/biocodec", "convert", "-", "--to", "xml"], ["./from-c"], java]:
            environment = {**os.environ, "LD_LIBRARY_PATH": str(libraries.resolve())}
            self.assertIn(b"<Score>9</Score>", run(*command, input=vector("b1.der"), env=environment).stdout)
            self.assertIn("length", run(*command, input=vector("b1.der")[:9], env=environment, status=1).stderr)

    def test_wheel(self):
        self.check_python(package("*.whl"))

    def test_pip_from_git(self):
        copy_project("origin")
        for command in ["init", "add --all", "-c user.name=test -c user.email=test@example.invalid commit -m copy"]:
            run("git", *command.split(), cwd="origin")
        environment = {name: value for name, value in os.environ.items() if name != "BIOCODEC_BUILD"}
        environment["CMAKE_ARGS"] = "-DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD_BATCH_SIZE=0"
        self.check_python("--no-build-isolation", f"git+file://{self.folder}/origin", env=environment)

    def test_npm(self):
        self.write("package.json", '{"type": "module"}')
        run("npm", "install", "--offline", "--no-audit", package("*.tgz"))
        size = sum(
            len(gzip.compress(Path("node_modules/biocodec", name).read_bytes()))
            for name in ["index.js", "xml.js", "native.js", "native.wasm"]
        )
        self.assertLess(size, 600_000)
        biocodec("vectors", "--out-dir", "kit")
        cases = ROOT / "tests/cases/capture"
        expected = json.loads((cases / "expected.json").read_text())
        conversions = [
            (cases / name, "full", {})
            for name, case in expected.items()
            if "samples" in case and not case["options"] and not name.endswith(("xml", "inkml"))
        ]
        conversions += [(VECTORS / "d1.sdi", to, {}) for to in ["compact", "processed", "full-2007", "csv", "inkml"]]
        conversions += [(VECTORS / "d1.sdi", "full", {"wrap": name}) for name in ["cbeff-xml", "cbeff-tlv"]]
        conversions += [(path, "csv", {"representation": 1}) for path in Path("kit/valid/full").glob("*.sdi")]
        outputs = [
            biocodec("convert", path, "--to", to, *(f"--{key}={value}" for key, value in options.items())).stdout
            for path, to, options in conversions
        ]
        self.write(
            "conversions.json",
            json.dumps(
                [[str(path), to, options, output.hex()] for (path, to, options), output in zip(conversions, outputs)]
            ),
        )
        run("node", shutil.copy(HERE / "node_api.mjs", "."))
        for value, status in [("100", 0), ('"100"', 2)]:
            run(
                BUILD / "lint/node_modules/.bin/tsc",
                "--strict",
                "--noEmit",
                "--module",
                "nodenext",
                "--target",
                "es2022",
                self.write("use.ts", TYPED_USE % value),
                status=status,
            )


if __name__ == "__main__":
    main()
