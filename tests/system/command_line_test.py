"""Arguments, output and exit statuses."""

import json
import os
import pty
import re
import subprocess
from xml.etree import ElementTree

from support import PROGRAM, ROOT, VECTORS, FolderTest, biocodec, converted, main, require, run, vector

D1 = VECTORS / "d1.sdi"
COMMANDS = ["convert", "inspect", "validate", "render", "assess", "vectors", "compile", "compat", "diff", "interop"]


class Usage(FolderTest):
    def test_every_command_has_examples_and_every_option_is_in_the_manuals(self):
        manuals = [
            (ROOT / "tools/packaging/biocodec.1").read_text().replace("\\", ""),
            (ROOT / "docs/command-line.md").read_text(),
        ]
        for command in COMMANDS:
            text = biocodec(command, "--help").stdout.decode()
            self.assertIn(f"Examples:\n  biocodec {command}", text)
            for option in set(re.findall(r"--[a-z-]+", text)):
                for manual in manuals:
                    self.assertIn(option, manual)

    def test_wrong_usage_is_status_2(self):
        for arguments in [
            [],
            ["frobnicate"],
            ["convert"],
            ["convert", "absent.sdi"],
            ["convert", D1, "--to", "yaml"],
            ["convert", D1, "--to", "xml"],
            ["convert", D1, "--to", "pad"],
            ["convert", D1, "--smoothing", "4"],
            ["convert", D1, "--compression", "zip"],
            ["convert", D1, "--raw"],
            ["convert", D1, "--max-samples", "-1"],
            ["convert", D1, "-o", "a", "--out-dir", "b"],
            ["convert", VECTORS / "b1.uper", "--from", "uper"],
            ["convert", VECTORS / "all-channels.sdi", "--to", "compact"],
            ["inspect", D1, D1],
        ]:
            self.assertIn("biocodec: error:", biocodec(*arguments, status=2).stderr)
        self.assertEqual(self.files(), [])

    def test_bad_input_is_status_1_with_file_place_and_cause_and_no_output(self):
        self.write("short.sdi", vector("d1.sdi")[:100])
        message = biocodec("convert", "short.sdi", "-o", "out", status=1).stderr
        self.assertRegex(message, r"short.sdi: byte 8: header.lengthofRecord: found 2905, expected 100")
        self.assertEqual(self.files(), ["short.sdi"])

    def test_binary_output_is_kept_off_a_terminal(self):
        master, terminal = pty.openpty()
        self.assertEqual(
            subprocess.run([PROGRAM, "convert", D1], stdout=terminal, stderr=subprocess.DEVNULL).returncode, 2
        )
        self.assertEqual(
            subprocess.run([PROGRAM, "convert", VECTORS / "b1.der", "--to", "xml"], stdout=terminal).returncode, 0
        )
        self.assertTrue(os.read(master, 100).startswith(b"<?xml"))

    def test_names_and_text_cannot_steer_a_terminal(self):
        name = self.write("\x1b[2Jx.csv", "x,y,t(ms),\x1b[31mnote\n1,2,0,a\n2,3,5,b\n")
        for arguments in [["inspect"], ["inspect", "--json"], ["validate"], ["validate", "--json"], ["assess"]]:
            result = biocodec(*arguments, name, status=None)
            self.assertNotIn("\x1b", result.stdout.decode() + result.stderr)
            self.assertRegex(result.stdout.decode(), r"\\(x1B|u001b)\[2Jx")

    def test_an_option_with_no_effect_is_pointed_out(self):
        self.write("limits", bytes.fromhex("B105 8103 02 01F4"))
        events, pad = VECTORS / "d1-m3.spd", VECTORS / "b1.der"
        for arguments in [
            *([command, D1, "--date", "2020-01-01"] for command in ["convert", "inspect", "render", "assess"]),
            ["convert", D1, D1, "--dpi", "96"],
            ["convert", D1, "--smoothing", "5"],
            ["convert", events, "--to", "processed", "--smoothing", "5"],
            ["render", D1, "--smoothing", "5"],
            ["convert", D1, "--source-units", "mm"],
            ["convert", D1, "--parameters", "limits"],
            ["convert", pad, "--representation", "1"],
        ]:
            self.assertIn("no effect", biocodec(*arguments).stderr, arguments)
        for arguments in [
            ["convert", D1, "--to", "processed", "--smoothing", "5"],
            ["render", D1, "--events", "--smoothing", "5"],
            ["convert", D1, "--to", "compact", "--parameters", "limits"],
        ]:
            self.assertNotIn("no effect", biocodec(*arguments).stderr, arguments)
        biocodec("convert", D1, D1, "--compression", "gzip", status=2)

    def test_offset_and_length(self):
        self.write("inside.bin", b"\x01\x02\x03" + vector("d1.sdi") + b"rest")
        self.assertIn("--offset 3", biocodec("convert", "inside.bin", status=1).stderr)
        self.assertEqual(
            biocodec("convert", "inside.bin", "--offset", "3", "--length", "0xB59").stdout, vector("d1.sdi")
        )
        self.assertEqual(converted(b"abc" + vector("b1.der"), "--offset", "3"), vector("b1.der"))
        biocodec("convert", "inside.bin", "--offset", "3", "--length", "3000", status=1)

    def test_dumps_by_real_tools(self):
        require("xxd", "hexdump")
        # Its run of zeros makes hexdump and od leave lines out.
        record = converted(b"x,y,t(ms)\n" + b"-32768,-32768,0\n" * 30 + b"1,2,3\n")
        for tool in ["xxd", "xxd -p", "xxd -i", "xxd -g1 -u", "hexdump -C", "od -Ax -tx1z", "base64"]:
            self.assertEqual(converted(run(*tool.split(), input=record).stdout), record, tool)

    def test_several_inputs_become_representations(self):
        self.write("a.csv", "x,y\n1,2\n3,4\n")
        options = [
            "--sample-rate",
            "100",
            "--scale",
            "x=40",
            "--scale",
            "y=20",
            "--date",
            "2024-05-31",
            "--device",
            "0x101:7",
        ]
        biocodec("convert", "a.csv", D1, *options, "--technology", "optical-pen", "-o", "two.sdi")
        first, second = json.loads(biocodec("inspect", "two.sdi", "--json").stdout)["representations"]
        self.assertEqual([channel["scale"] for channel in first["channels"]], [40, 20, 100])
        self.assertEqual(first["capture_time"], "2024-05-31")
        self.assertEqual(first["device"], {"technology": "optical-pen", "vendor": 257, "type": 7})
        self.assertEqual(second["sample_count"], 475)


class Reports(FolderTest):
    def test_inspect(self):
        text = biocodec("inspect", D1).stdout.decode()
        for part in [
            "475 samples",
            "4.74 s",
            "2007-06-15",
            "electromagnetic",
            "39.296875 counts per mm",
            "constant 0.01 s",
        ]:
            self.assertIn(part, text)
        channels = json.loads(biocodec("inspect", D1, "--json").stdout)["representations"][0]["channels"]
        self.assertEqual(channels[0]["values"][:3], [519, 521, 527])

    def test_the_dump_covers_every_byte(self):
        for path in VECTORS.iterdir():
            if path.suffix in (".md", ".uper"):
                continue
            covered = {}
            for field in json.loads(biocodec("inspect", path, "--hex", "--json").stdout)["fields"]:
                covered.update(enumerate(bytes.fromhex(field["bytes"]), field["offset"]))
            self.assertEqual(covered, dict(enumerate(path.read_bytes())), path.name)
        self.assertRegex(
            biocodec("inspect", D1, "--hex").stdout.decode(),
            r"00000035  82 07 8B CB 00 3F .*\[0\] = x 519, y 3019, f 63",
        )

    def test_a_broken_record_is_dumped_as_far_as_it_goes(self):
        self.assertIn(b"month = 6", biocodec("inspect", "-", "--hex", input=vector("d1.sdi")[:30], status=1).stdout)

    def test_validate(self):
        broken = self.write("broken.sdi", b"XDI" + vector("d1.sdi")[3:])
        text = biocodec("validate", broken, "--from", "full", "--all", status=1).stdout.decode()
        self.assertRegex(text, r"T-1 +fail.*\nT-2 +pass(?s:.*)T-68 +not applicable(?s:.*)T-282 +not testable")
        self.assertIn('broken.sdi: error: byte 0: header.formatId: found "XDI", expected "SDI" [T-1, R-4]', text)
        report = json.loads(biocodec("validate", broken, D1, "absent", "--from", "full", "--json", status=2).stdout)
        self.assertEqual(report["summary"], {"conformant": 1, "not_conformant": 1, "not_checked": 1})
        finding = report["files"][0]["findings"][0]
        self.assertEqual((finding["assertion"], finding["offset"], finding["path"]), ("T-1", 0, "header.formatId"))

    def test_render_and_assess(self):
        biocodec("render", D1, "--events", "--channels", "-o", "d1.svg")
        self.assertEqual(ElementTree.parse("d1.svg").getroot().tag, "{http://www.w3.org/2000/svg}svg")
        odd = ROOT / "examples/signature.csv"
        self.assertRegex(
            biocodec("assess", D1, D1, D1, odd).stdout.decode(), r"Outliers: .*signature.csv\n.*no verifier"
        )
        report = json.loads(biocodec("assess", D1, "--json", "--min-samples", "1000").stdout)
        self.assertFalse(report["signatures"][0]["indicators"]["quantity"]["met"])
        self.assertEqual(report["signatures"][0]["indicators"]["sampling_rate"]["value"], 100)
        report = json.loads(biocodec("assess", VECTORS / "d1-m3.spd", "--json").stdout)
        self.assertIsNone(report["signatures"][0]["indicators"]["sampling_rate"]["met"])


class Loading(FolderTest):
    def test_libraries_are_loaded_only_when_used(self):
        def loaded(*arguments):
            log = biocodec("convert", *arguments, env={**os.environ, "LD_DEBUG": "files"}).stderr
            return {
                name
                for name in ["xml2", "xerces", "z", "bz2", "lzma", "archive"]
                if re.search(rf"file=lib{name}[.-]", log)
            }

        self.assertEqual(loaded(D1, "--to", "xer"), set())
        self.assertEqual(loaded(D1, "--to", "compressed"), {"z"})


if __name__ == "__main__":
    main()
