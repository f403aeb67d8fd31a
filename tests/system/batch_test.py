"""Many files and folders at once."""

import os
import pty
import subprocess
from pathlib import Path

from support import PROGRAM, FolderTest, biocodec, main, vector


class Batch(FolderTest):
    def test_no_record_of_a_container_replaces_another_output(self):
        records = [vector("d1.sdi"), vector("all-channels.sdi")]
        files = [self.write(f"{k}.sdi", record) for k, record in enumerate(records)]
        self.write("in/a.tlv", biocodec("convert", *files, "--wrap", "cbeff-tlv").stdout)
        plain = biocodec("convert", files[0], "--to", "full-2007").stdout
        self.write("in/a.record-1.sdi", plain)
        for jobs in "14":
            biocodec("convert", "in", "--out-dir", jobs, "-j", jobs)
            written = {name: Path(jobs, name).read_bytes() for name in self.files(jobs)}
            self.assertEqual(
                written, {"a.record-1.sdi": plain, "a.tlv.record-1.sdi": records[0], "a.record-2.sdi": records[1]}
            )
        self.write("in/a.tlv.record-1.sdi", plain)
        self.assertIn("in/a.tlv: not converted", biocodec("convert", "in", "--out-dir", "out", status=2).stderr)
        self.assertEqual(self.files("out"), ["a.record-1.sdi", "a.tlv.record-1.sdi"])

    def test_standard_input_has_a_name_like_any_other(self):
        self.write("stdin.sdi", vector("all-channels.sdi"))
        biocodec("convert", "-", "stdin.sdi", "--out-dir", "out", input=vector("d1.sdi"))
        self.assertEqual(self.files("out"), ["stdin.sdi", "stdin.sdi.sdi"])

    def test_only_the_manifest_of_a_kit_names_a_format(self):
        record = self.write("app/data/full/sig.der", vector("d1.sdi"))
        biocodec("vectors", "--kind", "pad", "--count", "1", "--out-dir", "kit")
        biocodec("validate", "kit/valid/pad/0000.uper")
        listing = '{"valid": [{"kind": "full", "files": {"der": "data/full/sig.der"}}]}'
        for manifest in ["{}", "not JSON", listing, Path("kit/manifest.json").read_text()]:
            self.write("app/manifest.json", manifest)
            self.assertIn(b"conformant (full:standard", biocodec("validate", record).stdout)

    def test_paths_are_kept_and_a_bad_file_stops_nothing(self):
        self.write("in/a.scd", vector("d1-gzip.scd"))
        self.write("in/bad.sdi", vector("d1.sdi")[:-1])
        self.write("in/deep/er/b.two.scd", vector("d1-lzw.scd"))
        self.write("in/.hidden", "ignored")
        self.write("elsewhere/c", vector("d1.sdi"))
        messages = biocodec("convert", "in", "elsewhere/c", "--to", "full", "--out-dir", "out", status=1).stderr
        self.assertRegex(messages, r"in/bad.sdi: byte 8.*\nbiocodec: 3 converted, 1 failed\n$")
        self.assertEqual(self.files("out"), ["a.sdi", "c.sdi", "deep/er/b.two.sdi"])
        self.assertEqual({Path("out", name).read_bytes() for name in self.files("out")}, {vector("d1.sdi")})

    def test_two_inputs_never_share_an_output(self):
        self.write("in/a.sdi", vector("d1.sdi"))
        self.write("in/a.der", vector("b1.der"))
        biocodec("convert", "in", "--to", "uper", "--out-dir", "out")
        self.assertEqual(self.files("out"), ["a.der.uper", "a.sdi.uper"])
        self.write("other/a.der", vector("all-fields.der"))
        self.assertIn(
            "other/a.der: not converted",
            biocodec("convert", "in", "other", "--to", "uper", "--out-dir", "out", status=2).stderr,
        )
        self.assertEqual(Path("out/a.der.uper").read_bytes(), vector("b1.uper"))

    def test_no_input_is_overwritten(self):
        self.write("in/a.sdi", vector("d1.sdi"))
        self.assertIn("is an input", biocodec("convert", "in", "--to", "full-2007", "--out-dir", "in", status=2).stderr)
        self.assertEqual(Path("in/a.sdi").read_bytes(), vector("d1.sdi"))

    def test_an_output_folder_inside_the_input_is_not_read(self):
        self.write("in/a.sdi", vector("d1.sdi"))
        for _ in range(2):
            biocodec("convert", "in", "--out-dir", "in/out")
        self.assertEqual(self.files("in"), ["a.sdi", "out/a.sdi"])

    def test_reports_come_in_order_whatever_the_jobs(self):
        for number in range(1500):
            self.write(f"in/{number:04}", vector("b1.der") if number % 100 else b"\x7f\x62\x02\x80\x00")
        lines = biocodec("validate", "in", "--jobs", "4", status=1).stdout.decode().splitlines()
        self.assertEqual(lines[-1], "1500 files: 1485 conformant, 15 not conformant, 0 not checked")
        self.assertEqual(
            [line[3:7] for line in lines if "conformant (" in line], [f"{number:04}" for number in range(1500)]
        )

    def test_progress_shows_on_a_terminal_only(self):
        for name in "ab":
            self.write(f"in/{name}", vector("b1.der"))
        self.assertEqual(biocodec("convert", "in", "--out-dir", "out").stderr, "biocodec: 2 converted, 0 failed\n")
        master, terminal = pty.openpty()
        subprocess.run([PROGRAM, "convert", "in", "--out-dir", "out", "-j", "1"], stderr=terminal, check=True)
        self.assertIn(b"\r1 of 2 files", os.read(master, 1000))


if __name__ == "__main__":
    main()
