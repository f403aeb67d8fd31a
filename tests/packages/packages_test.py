"""What scripts/package has built, installed outside the checkout."""

import gzip
import json
import os
import shutil
import sys
from pathlib import Path

from support import ROOT, VECTORS, FolderTest, biocodec, copy_project, main, run, vector

HERE = Path(__file__).parent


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

    def test_lintian(self):
        run("lintian", "--fail-on", "error", package("*.deb"))

    def test_wheel(self):
        self.check_python(package("*.whl"))
        for use, status in [
            ('decode(b"", sample_rate=100, y_axis="up").replace(date="2026-01-01")', 0),
            ('decode(b"", sample_rate="100")', 1),
            ('decode(b"", y_axis="left")', 1),
            ('transcode(b"", sampling_rate=100)', 1),
        ]:
            script = self.write("use.py", f"import biocodec\nbiocodec.{use}\n")
            run("mypy", "--strict", "--python-executable", "venv/bin/python", script, status=status)
        without_pandas = "import sys; sys.modules['pandas'] = None; import biocodec; "
        run("venv/bin/python", "-c", without_pandas + "biocodec.signature({'x': [1], 'y': [1], 't (s)': [0]})")

    def test_pip_from_git(self):
        copy_project("origin")
        for command in ["init", "add --all", "-c user.name=test -c user.email=test@example.invalid commit -m copy"]:
            run("git", *command.split(), cwd="origin")
        environment = {name: value for name, value in os.environ.items() if name != "BIOCODEC_BUILD"}
        environment["CMAKE_ARGS"] = "-DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD_BATCH_SIZE=0"
        self.check_python("--no-build-isolation", f"git+file://{self.folder}/origin", env=environment)

    def test_npm(self):
        self.write("package.json", '{"type": "module"}')
        shutil.copytree(VECTORS, "vectors")
        run("npm", "install", "--offline", "--no-audit", package("*.tgz"))
        files = ["index.js", "native.js", "wasm.js"]
        self.assertLess(
            sum(len(gzip.compress(Path("node_modules/biocodec", name).read_bytes())) for name in files), 900_000
        )
        biocodec("vectors", "--out-dir", "kit")
        cases = ROOT / "tests/cases/capture"
        expected = json.loads((cases / "expected.json").read_text())
        conversions = [
            (cases / name, "full", {}) for name, case in expected.items() if "samples" in case and not case["options"]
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
        verdicts = biocodec("validate", "kit", "--json", status=None).stdout
        self.write("verdicts.json", verdicts)
        run("node", shutil.copy(HERE / "node_api.mjs", "."))
        for algorithm in ["deflate", "gzip", "zip"]:
            self.assertEqual(biocodec("convert", f"{algorithm}.scd", "--to", "full").stdout, vector("d1.sdi"))


if __name__ == "__main__":
    main()
