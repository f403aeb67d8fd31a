"""The peers in examples/peers, under `biocodec interop`."""

import re
import sys
from pathlib import Path
from xml.etree import ElementTree

from support import ROOT, FolderTest, biocodec, main, require, run

PEERS = ROOT / "examples/peers"
PAD = ROOT / "generated/asn1/PADDataFormatModule.asn"


class ExamplePeers(FolderTest):
    def failures(self, peer, *options):
        # pyasn1 is slow on the longest list, and a busy machine must not change a verdict.
        options = ["--kind", "pad", "--count", "2", "--timeout", "600", "--junit", "report.xml", *options]
        biocodec("interop", "--lines", "--peer", peer, *options, status=1)
        cases = ElementTree.parse("report.xml").findall(".//testcase")
        failed = {case.get("name") for case in cases if case.find("failure") is not None}
        self.assertGreater(len(cases), 2 * len(failed))
        return failed

    def test_erlang_agrees_on_every_valid_value(self):
        require("escript")
        run("escript", PEERS / "erlang.escript", "erlang", PAD)
        failed = self.failures(f"escript {PEERS}/erlang.escript erlang", "--encoding", "aper")
        self.assertEqual([name for name in failed if not re.search("wrong-character|unknown-value", name)], [])

    def test_pyasn1_knows_no_extensions(self):
        failed = self.failures(f"{sys.executable} {PEERS}/pyasn1_pad.py")
        # It also pads -128 and the other least integers of each length, which the long lists hold.
        known = r"wrong-character|_unknown-|_unlisted-|_-\d*[28]\.|padScoreBlockSequence_size"
        self.assertEqual([name for name in failed if not re.search(known, name)], [])
        self.assertIn("riskLevel_-128.der-to-der", failed)

    def test_the_defects_of_unpatched_asn1c_are_found(self):
        run(PEERS / "asn1c.sh", "asn1c", PAD)
        failed = self.failures("asn1c/peer")
        for name in [
            "padDecision_failure-to-compute.der-to-uper",
            "padParameter_size-127.der-to-uper",
            "data_size-16384.der-to-uper",
            "PADData_unknown-members.uper-to-der",
        ]:
            self.assertIn(name, failed)
            self.assertTrue(Path("interop-failures/pad", name, "explanation.txt").read_text())


if __name__ == "__main__":
    main()
