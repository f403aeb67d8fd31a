"""`biocodec interop` finds planted bugs, and survives any peer."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import faulty_peer
from support import PROGRAM, FolderTest, biocodec, main

OURS = f'{PROGRAM} convert - -q --schema m --type "$BIOCODEC_TYPE" --from "$BIOCODEC_FROM" --to "$BIOCODEC_TO"'


def is_running(number):
    status = Path(f"/proc/{number}/stat")
    return status.exists() and status.read_text().split()[2] != "Z"


class PlantedBugs(FolderTest):
    def setUp(self):
        super().setUp()
        biocodec("compile", self.write("M.asn", faulty_peer.MODULE), "-o", "m")

    def interop(self, bug, status):
        peer = ["--lines", "--peer", f"{sys.executable} {faulty_peer.__file__} {bug}", "--timeout", "120"]
        return biocodec("interop", "--schema", "m", "--type", "Message", *peer, status=status).stdout.decode()

    def test_the_sound_peer_passes_with_nothing_left_out(self):
        text = self.interop("", 0)
        self.assertRegex(text, r"in uper covers members (\d+)/\1, alternatives 9/9, .* extensions 3/3")
        self.assertNotIn("not covered", text)

    def test_each_bug_is_found_and_blamed_on_its_member(self):
        self.assertGreaterEqual(len(faulty_peer.BUGS), 30)
        for bug, member in faulty_peer.BUGS.items():
            with self.subTest(bug):
                self.assertEqual(re.findall(r"^FAIL .*\n  (\S+): ", self.interop(bug, 1), re.M), [member])

    def test_the_kit_has_the_same_cases(self):
        biocodec("vectors", "--schema", "m", "--type", "Message", "--out-dir", "kit")
        self.interop("takes-above-range", 1)
        self.assertEqual(
            Path("interop-failures/Message/level_outside_101.uper-to-der/input.uper").read_bytes(),
            Path("kit/malformed/Message/level_outside_101.uper").read_bytes(),
        )
        self.assertTrue(json.loads(Path("kit/manifest.json").read_text())["coverage"])


class AnyPeer(FolderTest):
    def arguments(self, peer, name="B"):
        biocodec("compile", self.write("M.asn", f"M DEFINITIONS ::= BEGIN {name} ::= INTEGER (0..2) END"), "-o", "m")
        return ["interop", "--schema", "m", "--type", name, "--encoding", "der", "--count", "1", "--peer", peer]

    def text(self, peer, *options, status=1, **more):
        return biocodec(*self.arguments(peer), *options, status=status, **more).stdout.decode()

    def test_one_that_echoes(self):
        self.assertIn(
            b"invalid input taken",
            biocodec(
                "interop", "--peer", "cat", "--kind", "pad", "--encoding", "der", "--encoding", "uper", status=1
            ).stdout,
        )
        self.assertIn("not one line", self.text("cat", "--lines"))

    def test_a_signal_is_no_refusal(self):
        for name in ["TERM", "USR1", "PIPE", "SEGV"]:
            self.assertIn("a crash", self.text(f"{OURS} || kill -{name} $$"), name)

    def test_one_that_writes_without_end_or_says_nothing(self):
        self.assertIn("no answer", self.text("yes", "--timeout", "0.2"))
        self.assertIn("no answer", self.text("yes >&2", "--timeout", "0.05", "--lines"))
        self.assertIn("ended with no reply", self.text("true", "--lines"))

    def test_children_are_ended(self):
        self.text(f"sleep 600 & echo $! >> children; {OURS}", status=0)
        self.assert_children_end()

    def test_ctrl_c_ends_the_peer(self):
        for more in [[], ["--lines"]]:
            self.write("children", "")
            peer = "sleep 600 & echo $! >> children; wait"
            runner = subprocess.Popen(
                [PROGRAM, *self.arguments(peer), *more], preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
            )
            while not os.path.getsize("children"):
                time.sleep(0.01)
            runner.send_signal(signal.SIGINT)
            self.assertEqual(runner.wait(), -signal.SIGINT)
            self.assert_children_end()

    def assert_children_end(self):
        children = Path("children").read_text().split()
        deadline = time.monotonic() + 60
        while any(map(is_running, children)) and time.monotonic() < deadline:
            time.sleep(0.01)
        self.assertEqual(list(filter(is_running, children)), [])

    def test_a_parent_that_ignores_sigchld(self):
        self.text(OURS, status=0, preexec_fn=lambda: signal.signal(signal.SIGCHLD, signal.SIG_IGN))

    def test_a_very_long_type_name(self):
        biocodec(*self.arguments("false", "T" * 3000), status=1)
        biocodec("vectors", "--schema", "m", "--type", "T" * 3000, "--out-dir", "kit")

    def test_earlier_failures_go_and_other_files_stay(self):
        self.text("false")
        self.write("interop-failures/notes/mine.txt", "kept")
        self.text(OURS, status=0)
        self.assertEqual(self.files("interop-failures"), ["notes/mine.txt"])


if __name__ == "__main__":
    main()
