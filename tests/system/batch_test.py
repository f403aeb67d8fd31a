"""Many files and folders at once."""

import os
import pty
import subprocess
from pathlib import Path

from support import PROGRAM, FolderTest, biocodec, main, vector


class Batch(FolderTest):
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
        self.assertIn("other/a.der: not converted", biocodec("convert", "in", "other", "--to", "uper", "--out-dir", "out", status=2).stderr)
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
        self.assertEqual([line[3:7] for line in lines if "conformant (" in line], [f"{number:04}" for number in range(1500)])

    def test_progress_shows_on_a_terminal_only(self):
        for name in "ab":
            self.write(f"in/{name}", vector("b1.der"))
        self.assertEqual(biocodec("convert", "in", "--out-dir", "out").stderr, "biocodec: 2 converted, 0 failed\n")
        master, terminal = pty.openpty()
        subprocess.run([PROGRAM, "convert", "in", "--out-dir", "out", "-j", "1"], stderr=terminal, check=True)
        self.assertIn(b"\r1 of 2 files", os.read(master, 1000))


if __name__ == "__main__":
    main()
