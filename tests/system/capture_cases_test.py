"""One small synthetic file for each layout and fault. Most hold one of two drawings."""

import json
from pathlib import Path
from xml.etree import ElementTree

from support import ROOT, FolderTest, biocodec, converted, main

CASES = ROOT / "tests/cases/capture"
EXPECTED = json.loads((CASES / "expected.json").read_text())
LIFT = {
    "X": [100, 110, 125, 140, 150, 200, 215, 230],
    "Y": [300, 320, 335, 325, 305, 310, 330, 340],
    "T": [0, 10, 20, 30, 40, 140, 150, 160],
    "F": [120, 261, 410, 335, 90, 151, 380, 200],
    "S": [0, 1, 1, 1, 1, 0, 1, 1],
}
HOVER = {
    "X": [100, 110, 125, 140, 150, 165, 185, 200, 215, 230],
    "Y": [300, 320, 335, 325, 305, 302, 306, 310, 330, 340],
    "T": list(range(0, 100, 10)),
    "F": [120, 261, 410, 335, 90, 0, 0, 151, 380, 200],
    "S": [0, 1, 1, 1, 1, 0, 0, 0, 1, 1],
    "A": [130, 130, 131, 132, 132, 133, 134, 134, 135, 136],
    "E": [55, 55, 56, 56, 57, 57, 56, 55, 54, 54],
}


def part(drawing, channels, **others):
    """A small y is Y with its sign changed."""
    return {
        name.upper(): [-value for value in drawing["Y"]] if name == "y" else drawing[name] for name in channels
    } | others


def times(factor, values):
    return [factor * value for value in values]


IN_MILLIMETRES = part(LIFT, "TFS", X=times(0.1, LIFT["X"]), Y=times(-0.1, LIFT["Y"]))
POINTER = part(HOVER, "XyTS", F=times(25, [1, 2, 3, 2, 1, 0, 0, 1, 3, 2]))
HWR = part(HOVER, "XYF", DT=[], A=times(10, HOVER["A"]), E=times(10, HOVER["E"]))
# Physical values where there is a scale, with T in milliseconds.
VALUES = {
    "svc2021-stylus.txt": part(HOVER, "XYTF"),
    "svc2021-finger.txt csv-all-zero-pressure.csv": part(LIFT, "XYT"),
    "svc2004-task1-control.txt headerless-screen.txt": part(LIFT, "XYTS"),
    "susig-end-flag.sig json-columns-option.json json-unknown-keys.json json-aliased-keys.json "
    "json-numbers-as-text.json inkml-differences.inkml": part(LIFT, "XyTFS"),
    "json-seconds.json json-nested.json json-stringified.json iam-ondb.xml": part(LIFT, "XyTS"),
    "signature-pad-zero-inside-stroke.json": part(LIFT, "XyTS", F=None),
    "susig-dot-and-zero.sig": {
        "X": [100, *LIFT["X"]],
        "Y": times(-1, [300, *LIFT["Y"]]),
        "T": [0, 0, 100, 110, 120, 130, 230, 240, 250],
        "F": None,
        "S": [0, 1, 0, 1, 1, 1, 0, 1, 1],
    },
    "csv-contact-flags.csv csv-pen-words.csv": part(HOVER, "XYTS"),
    "csv-y-down-velocity.csv": {
        "X": None,
        "T": None,
        "Y": [-20, -21, -23, -26, -30, -35],
        "VX": [100] * 6,
        "VY": list(range(-50, -600, -100)),
        "AY": [-10000] * 6,
    },
    "wacom-stu-counter-wraps.csv": part(HOVER, "XyTF"),
    "sigcomp2009-minus-one.hwr": HWR,
    "sigcomp2009-out-of-range.hwr": {
        name: values[:5] + [values[4]] * 2 + values[7:] if name in "AE" else None if name in "XY" else values
        for name, values in HWR.items()
    },
    "csv-empty-column.csv": part(HOVER, "XYTF"),
    "svc-count-one-short.svc": HOVER,
    "mcyt.fpg": part(HOVER, "XYFAE", DT=[]),
    "inkml-plain.inkml inkml-groups-contexts.inkml": IN_MILLIMETRES,
    "inkml-default-format.inkml": part(LIFT, "XyS", DT=[]),
    "mybiosignin-isodata.xml": LIFT,
    "pointer-events.csv": POINTER | {"E": [60] * 5 + [45] * 5, "A": [90] * 5 + [180] * 5},
    "pointer-events-arrays.json": POINTER | {"TX": [30] * 10, "TY": [15] * 10},
}
POINTS = [{"x": x, "y": y, "t": t} for x, y, t in zip(LIFT["X"], LIFT["Y"], LIFT["T"])]


def series_of(data, *options):
    return json.loads(biocodec("inspect", "-", "--json", *options, input=data).stdout)["representations"][0]


def values_of(series):
    return {
        channel["name"]: times(
            (1000 if channel["name"] == "T" else 1) / (channel["scale"] or 1), channel["values"] or []
        )
        for channel in series["channels"]
    }


class CaptureCases(FolderTest):
    def test_counts_warnings_and_refusals(self):
        for name, case in EXPECTED.items():
            with self.subTest(name):
                result = biocodec(
                    "convert",
                    "-",
                    *case["options"],
                    input=(CASES / name).read_bytes(),
                    status=1 if "refused" in case else 0,
                )
                self.assertIn(case.get("refused", case.get("warns", "")), result.stderr)
                if "refused" not in case:
                    series = series_of(result.stdout)
                    self.assertEqual(
                        (series["sample_count"], series["stroke_count"]), (case["samples"], case["strokes"])
                    )
                    biocodec("validate", "-", input=result.stdout)
                    self.assertEqual(
                        series_of(converted(result.stdout, "--to", "inkml"))["channels"], series["channels"]
                    )

    def test_values(self):
        self.assertEqual(
            sorted(" ".join(VALUES).split()), sorted(name for name, case in EXPECTED.items() if "refused" not in case)
        )
        for names, expected in VALUES.items():
            for name in names.split():
                with self.subTest(name):
                    found = values_of(series_of((CASES / name).read_bytes(), *EXPECTED[name]["options"]))
                    self.assertEqual(set(found), set(expected))
                    for channel in [channel for channel in expected if expected[channel] is not None]:
                        self.assertEqual(
                            [round(value, 2) for value in found[channel]],
                            [round(value, 2) for value in expected[channel]],
                            channel,
                        )

    def test_dates_and_rates(self):
        self.assertEqual(
            series_of((CASES / "inkml-groups-contexts.inkml").read_bytes())["capture_time"], "2024-03-05T09:30:00Z"
        )
        self.assertEqual(series_of((CASES / "iam-ondb.xml").read_bytes())["capture_time"], None)
        self.assertEqual(series_of((CASES / "mcyt.fpg").read_bytes())["duration"], 0.09)
        self.assertNotIn(
            "--y-axis",
            biocodec("convert", CASES / "headerless-screen.txt", "--columns", "x,y,t(ms),s", "--y-axis", "down").stderr,
        )

    def test_two_signatures_in_one_json(self):
        text = json.dumps({"client": [POINTS], "witness": [POINTS[:5]], "boxes": [{"x": 0, "y": 0}]}).encode()
        self.assertRegex(
            biocodec("convert", "-", input=text, status=2).stderr, r'"client\[\]", "witness\[\]".*--json-path'
        )
        self.assertEqual(series_of(text, "--json-path", "witness")["sample_count"], 5)

    def test_other_shapes_of_json(self):
        kinds = [
            "pointerdown",
            "pointermove",
            "pointermove",
            "pointermove",
            "pointerup",
            "pointerdown",
            "pointermove",
            "pointerup",
        ]
        events = [
            {"type": kind, "clientX": point["x"], "clientY": point["y"], "screenX": 0, "timeStamp": point["t"]}
            for kind, point in zip(kinds, POINTS)
        ]
        tuples = [[list(point.values()) for point in stroke] for stroke in (POINTS[:5], POINTS[5:])]
        arrays = [{key: [point[key] for point in stroke] for key in "xyt"} for stroke in (POINTS[:5], POINTS[5:])]
        for value, options in [
            (events, []),
            (tuples, ["--columns", "x,y,t(ms)"]),
            (arrays, []),
            (json.dumps(arrays), []),
        ]:
            self.assertEqual(values_of(series_of(json.dumps(value).encode(), *options)), part(LIFT, "XyTS"))
        self.assertIn(
            "[1]: found something else",
            biocodec("convert", "-", input=json.dumps([POINTS[0], 5]).encode(), status=1).stderr,
        )

    def test_corpora_that_have_no_case(self):
        decimal = "10\n" + "".join(
            f"{x / 100} {y / 100} {t / 1000} {int(f > 0)} {a}.0 {e}.0 {f / 1000}\n"
            for x, y, t, f, _, a, e in zip(*HOVER.values())
        )
        self.assertEqual(
            {
                name: [round(value, 6) for value in values]
                for name, values in values_of(series_of(decimal.encode())).items()
            },
            HOVER,
        )
        six = "10\n" + "".join(f"{x} {y} 0 7 8 {f}\n" for x, y, f in zip(HOVER["X"], HOVER["Y"], HOVER["F"]))
        self.assertEqual(values_of(series_of(six.encode(), "--sample-rate", "100")), part(HOVER, "XYF", DT=[]))
        self.assertEqual(
            values_of(series_of((CASES / "sigcomp2009-minus-one.hwr").read_bytes(), "--sample-rate", "200")),
            part(HOVER, "XYFAE", DT=[]),
        )

    def test_one_wild_time(self):
        for row, wild, step, status in [
            (9, 70001, 1, 1),
            (9, 70000, 10, 0),
            (4, 40000, 10, 0),
            (4, 900001, 10, 1),
            (0, 900001, 10, 1),
            (4, 70001, 10, 1),
            (4, 70001, 3000, 1),
            (4, 70000, 3000, 0),
        ]:
            text = "x,y,time (ms)\n" + "".join(f"{i},{i},{wild if i == row else step * i}\n" for i in range(10))
            said = biocodec("convert", "-", input=text.encode(), status=status).stderr
            self.assertRegex(said, f"line {row + 2}: .*{wild}")
            self.assertNotIn("wrapped", said)

    def test_the_xml_of_the_amendment_is_named(self):
        self.assertIn("Amendment 1", biocodec("convert", "-", input=b"<SignatureSignTimeSeries/>", status=1).stderr)

    def test_s_is_drawn_as_steps(self):
        biocodec("render", CASES / "svc2004-task1-control.txt", "--channels", "-o", "out.svg")
        line = ElementTree.fromstring(Path("out.svg").read_text()).findall(".//{*}g[@class='channel']/{*}polyline")[-1]
        points = [point.split(",") for point in line.get("points").split()]
        self.assertTrue(all(a[0] == b[0] or a[1] == b[1] for a, b in zip(points, points[1:])))


if __name__ == "__main__":
    main()
