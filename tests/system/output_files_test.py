"""Output files are treated as a careful cp treats them."""

import os
import resource
import shutil
import signal
import subprocess
from pathlib import Path

from support import PROGRAM, VECTORS, FolderTest, biocodec, main, require, run, vector

D1 = VECTORS / "d1.sdi"


class Output(FolderTest):
    def test_a_full_disk_leaves_the_old_file_whole(self):
        self.write("out.xer", "old")

        def limit():
            return resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        self.assertIn(
            "out.xer: cannot write",
            biocodec("convert", D1, "--to", "xer", "-o", "out.xer", status=2, preexec_fn=limit).stderr,
        )
        self.assertEqual((self.files(), Path("out.xer").read_text()), (["out.xer"], "old"))
        self.assertIn("No space left", biocodec("convert", D1, "-o", "/dev/full", status=2).stderr)

    def test_a_closed_pipe_is_an_error(self):
        reading, writing = os.pipe()
        os.close(reading)
        for command in ["convert", "inspect", "validate", "render", "assess"]:
            result = subprocess.run([PROGRAM, command, D1], stdout=writing, stderr=subprocess.PIPE)
            self.assertEqual((result.returncode, b"Broken pipe" in result.stderr), (2, True))

    def test_an_input_is_not_overwritten_and_links_and_modes_stay(self):
        self.write("in.sdi", vector("d1.sdi"))
        os.symlink("in.sdi", "link")
        self.assertIn("is an input", biocodec("convert", "in.sdi", "--to", "xer", "-o", "link", status=2).stderr)
        os.chmod("in.sdi", 0o640)
        biocodec("convert", VECTORS / "b1.der", "-o", "link")
        self.assertEqual((Path("in.sdi").read_bytes(), os.stat("in.sdi").st_mode & 0o777), (vector("b1.der"), 0o640))

    def test_owner_group_and_acl_stay(self):
        require("setfacl")
        for name in ["listed", "plain"]:
            self.write(name, "old")
            if os.geteuid() == 0:
                os.chown(name, 12345, 54321)
        run("setfacl", "-m", "u:4242:r", "listed")
        run("setfacl", "-d", "-m", "u:4343:rw", ".")
        before = run("getfacl", "-n", "listed", "plain").stdout
        for name in ["listed", "plain"]:
            biocodec("convert", D1, "-o", name)
            self.assertEqual(Path(name).read_bytes(), vector("d1.sdi"))
        self.assertEqual(run("getfacl", "-n", "listed", "plain").stdout, before)

    def test_hard_links_stay_and_survive_a_full_disk(self):
        os.link(self.write("one", "old"), "other")

        def limit():
            return resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        biocodec("convert", D1, "-o", "one", status=2, preexec_fn=limit)
        self.assertEqual(Path("other").read_text(), "old")
        for name in ["d1.sdi", "b1.der"]:
            biocodec("convert", VECTORS / name, "-o", "one")
            self.assertEqual((Path("other").read_bytes(), self.files()), (vector(name), ["one", "other"]))

    def test_a_read_only_file_and_a_dangling_link_are_refused(self):
        self.write("out/d1.sdi", "old").chmod(0o444)
        os.symlink("nowhere", "link")
        for command in ["convert", "render"]:
            self.assertIn("read-only", biocodec(command, D1, "-o", "out/d1.sdi", status=2).stderr)
            self.assertIn("leads to no file", biocodec(command, D1, "-o", "link", status=2).stderr)
        self.assertIn("read-only", biocodec("convert", D1, "--out-dir", "out", status=2).stderr)
        self.assertEqual(
            (self.files(), Path("out/d1.sdi").read_text(), os.readlink("link")), (["out/d1.sdi"], "old", "nowhere")
        )

    def test_an_open_descriptor_is_written_as_it_was_opened(self):
        os.symlink("/dev/fd/3", "link")
        for name, number in [
            ("/dev/fd/3", 3),
            ("/proc/self/fd/3", 3),
            ("link", 3),
            ("/dev/stderr", 2),
            ("/dev/stdout", 1),
        ]:
            self.write("log", "before")
            run("bash", "-c", f'"$0" convert "$1" -o {name} {number}>>log', PROGRAM, D1)
            self.assertEqual(Path("log").read_bytes(), b"before" + vector("d1.sdi"), name)

    def test_the_parameters_are_an_input(self):
        limits = bytes.fromhex("B105 8103 02 01F4")
        self.write("d1.compact", limits)
        for command in [
            ["convert", "--to", "compact", "-o", "d1.compact"],
            ["convert", "--to", "compact", "--out-dir", "."],
            ["render", "-o", "d1.compact"],
        ]:
            self.assertIn("is an input", biocodec(*command, D1, "--parameters", "d1.compact", status=2).stderr)
        self.assertEqual(Path("d1.compact").read_bytes(), limits)

    def test_a_signal_leaves_only_whole_files(self):
        for number in range(3000):
            self.write(f"in/{number}.sdi", vector("d1.sdi"))
        for chosen in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP] * 3:
            shutil.rmtree("out", ignore_errors=True)
            # Its last input never opens, so it cannot end before the signal.
            os.mkfifo("pipe")

            def reset():
                return signal.signal(chosen, signal.SIG_DFL)

            with subprocess.Popen(
                [PROGRAM, "convert", "in", "pipe", "--out-dir", "out", "-j", "4"], preexec_fn=reset
            ) as process:
                while not (os.path.isdir("out") and len(os.listdir("out")) > 20):
                    self.assertIsNone(process.poll())
                process.send_signal(chosen)
            os.remove("pipe")
            self.assertEqual(process.returncode, -chosen)
            self.assertEqual({(path.suffix, path.stat().st_size) for path in Path("out").iterdir()}, {(".sdi", 2905)})

    def test_a_temporary_name_that_is_taken_is_passed_over(self):
        run("bash", "-c", 'echo mine >.biocodec-$$-0.tmp; exec "$0" convert "$1" -o out', PROGRAM, D1)
        self.assertEqual([Path(name).read_bytes() for name in self.files()], [b"mine\n", vector("d1.sdi")])

    def test_any_name_is_a_file_name(self):
        for name in ["[old]", "[a,b]", "[]", "++", "{}", "%%", "inspect", "x]\x01"]:
            biocodec("convert", D1, "-o", name)
            self.assertEqual(biocodec("convert", name).stdout, vector("d1.sdi"))
            self.assertIn(b"2 conformant", biocodec("validate", name, name).stdout)


if __name__ == "__main__":
    main()
