"""Other people's real files, which are not part of the project. BIOCODEC_SAMPLES names their folder."""

import csv
import json
import os
import unittest
from pathlib import Path

from support import ROOT, FolderTest, biocodec, converted, main

SAMPLES = Path(os.environ.get("BIOCODEC_SAMPLES", ROOT.parent / "shared/samples"))
WACOM = SAMPLES / "wacom/wacom-2007.sdi"


def channels_of(record):
    summary = json.loads(biocodec("inspect", "-", "--json", input=record).stdout)
    return {channel["name"]: channel for channel in summary["representations"][0]["channels"]}


@unittest.skipUnless(SAMPLES.is_dir(), "the folder of real samples is absent")
class Samples(FolderTest):
    def test_wacom_round_trip(self):
        record = WACOM.read_bytes()
        self.assertEqual(converted(converted(record, "--to", "xer")), record)
        self.assertEqual(biocodec("convert", SAMPLES / "wacom/wacom-bir.xml").stdout, record)
        self.assertIn(b"234 samples", biocodec("inspect", WACOM).stdout)
        self.assertEqual([channel["values"][0] for channel in channels_of(record).values()], [9027, 4154, 0, 106, 1])
        for options in [[], ["--raw"], ["--source-units", "mm"]]:
            back = channels_of(converted(record, "--to", "csv", *options))
            self.assertEqual(
                [channel["values"] for channel in back.values()],
                [channel["values"] for channel in channels_of(record).values()],
            )

    def test_wacom_goes_to_every_kind_and_is_drawn(self):
        for kind in ["full", "full-2007", "compressed", "compact", "processed"]:
            for options in [[], ["--source-units", "mm"]]:
                biocodec("convert", WACOM, "--to", kind, "-o", kind, *options)
                biocodec("validate", kind)
                self.assertIn(b"<polyline", biocodec("render", kind).stdout)

    def test_wacom_through_compact_stays_within_a_step(self):
        full = converted(WACOM.read_bytes(), "--to", "full", "--source-units", "mm")
        before, after = channels_of(full), channels_of(converted(converted(full, "--to", "compact"), "--to", "full"))
        for name, old in before.items():
            new = after[name]
            # F has no scale, but states its maximum. X and Y have a new origin.
            factor = (
                new["scale"] / old["scale"]
                if old["scale"]
                else new["maximum"] / old["maximum"]
                if old["maximum"]
                else 1
            )
            errors = [a * factor - b for a, b in zip(old["values"], new["values"], strict=True)]
            self.assertLessEqual(max(errors) - min(errors) if name in "XY" else max(map(abs, errors)), 1, name)

    def test_svc2004(self):
        self.assertIn("122 converted, 0 failed", biocodec("convert", SAMPLES / "svc2004", "--out-dir", "out").stderr)
        self.assertIn(b"122 conformant", biocodec("validate", "out").stdout)
        for path in (SAMPLES / "svc2004").iterdir():
            x, y, t, button, a, e, f = map(
                list, zip(*(map(int, line.split()) for line in path.read_text().splitlines()[1:]))
            )
            expected = {
                "X": x,
                "Y": y,
                "T": [time - t[0] for time in t],
                "F": f,
                "S": [value & 1 for value in button],
                "A": a,
                "E": e,
            }
            found = channels_of(Path("out", path.stem + ".sdi").read_bytes())
            self.assertEqual({name: channel["values"] for name, channel in found.items()}, expected)

    def test_screen_coordinates_are_turned_upright(self):
        face = channels_of((SAMPLES / "signature_pad/face.json").read_bytes())
        self.assertGreater(face["Y"]["values"][0], max(face["Y"]["values"][4:]))  # The eyes are above the mouth.
        ink = channels_of((SAMPLES / "wacom/ink.csv").read_bytes())
        with open(SAMPLES / "wacom/ink.csv") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual(ink["S"]["values"].count(0), len({row["idx"] for row in rows}))
        for row, x, y in zip(rows, ink["X"]["values"], ink["Y"]["values"], strict=True):
            self.assertAlmostEqual(y / x, -float(row["SPLINE_Y"]) / float(row["SPLINE_X"]), places=3)


if __name__ == "__main__":
    main()
