"""A capture file or container is never misread in silence. All files are synthetic."""

import base64
import copy
import json
import random
import re
from xml.etree import ElementTree

from capture_cases_test import CASES, EXPECTED, series_of, values_of
from containers_test import ATTACK, D1, bdb, bir, group, header, image, tlv
from support import ROOT, FolderTest, biocodec, main, vector

FILES = ROOT / "tests/cases/files"
XYT = '<traceFormat><channel name="X"/><channel name="Y"/><channel name="T"/></traceFormat>'


def ink(content):
    return f'<ink xmlns="http://www.w3.org/2003/InkML">{content}</ink>'.encode()


def convert(data, *options, status=None):
    return biocodec("convert", "-", *options, input=data, status=status)


class Cases(FolderTest):
    def test_each_file(self):
        for name, case in json.loads((FILES / "expected.json").read_text()).items():
            with self.subTest(name):
                result = biocodec(case["command"], FILES / name, *case["options"], status=None)
                if result.returncode != 0 or not {"samples", "prints"} & set(case):
                    self.assertEqual(result.returncode, 1)
                    self.assertIn(case["refused"], result.stderr.replace(name, "") + result.stdout.decode())
                    continue
                self.assertIn(case.get("warns", ""), result.stderr.replace(name, ""))
                self.assertIn(case.get("prints", "").encode(), result.stdout)
                if "samples" in case:
                    series = series_of(result.stdout)
                    found = {channel["name"].lower(): channel["values"] for channel in series["channels"]}
                    found.update(
                        samples=series["sample_count"], strokes=series["stroke_count"], duration=series["duration"]
                    )
                    for key in set(found) & set(case):
                        self.assertEqual(found[key], case[key], key)

    def test_times_across_traces(self):
        plain = '<trace timeOffset="1000">1 1, 2 2</trace><trace timeOffset="1500">3 3, 4 4</trace>'
        for content, options in [
            (plain, ["--sample-rate", "100"]),
            (XYT + '<trace>1 1 0, 2 2 0.01</trace><trace timeOffset="500">3 3 0, 4 4 0.01</trace>', []),
            (XYT + "<trace>1 1 0, 2 2 10</trace><trace>3 3 500, 4 4 510</trace>", []),
        ]:
            self.assertEqual(values_of(series_of(ink(content), *options))["T"], [0, 10, 500, 510])

    def test_a_time_that_restarts_is_refused_in_every_format(self):
        for data in [
            ink(XYT + "<trace>1 1 0, 2 2 10</trace><trace>3 3 0, 4 4 10</trace>"),
            b"x,y,time,stroke\n1,1,2,a\n2,2,12,a\n3,3,3,b\n4,4,13,b\n",
            b"x,y,time\n1,1,0\n2,2,10\n3,3,0\n4,4,10\n",
            b'[[{"x":1,"y":1,"t":0}],[{"x":3,"y":3,"t":0},{"x":4,"y":4,"t":10}]]',
        ]:
            self.assertIn("restarts", convert(data, status=1).stderr)

    def test_actions_with_a_decimal_point(self):
        text = "x,y,time,action\n" + "".join(f"{k},{k},{k},{action}.0\n" for k, action in enumerate("021021"))
        self.assertEqual(values_of(series_of(text.encode()))["S"], [0, 1, 1, 0, 1, 1])

    def test_actions_that_are_not_androids(self):
        for actions in ["100100", "011011", "220120"]:
            text = "x,y,time,action\n" + "".join(f"{k},{k},{k},{action}\n" for k, action in enumerate(actions))
            self.assertIn('"action" do not run', convert(text.encode(), status=0).stderr)

    def test_a_row_that_starts_with_a_colour_is_no_comment(self):
        text = b"colour,x,y,time,a1,a2,a3,a4\n" + b"#000,1,2,0,a,b,c,d\nred,2,2,5,a,b,c,d\n# 3 is the end\n"
        self.assertEqual(values_of(series_of(text))["X"], [1, 2])

    def test_a_time_that_may_hold_its_offset_already(self):
        content = XYT + '<trace>1 1 0, 2 2 10</trace><trace timeOffset="500">3 3 500, 4 4 510</trace>'
        self.assertIn("the two are added", convert(ink(content), status=0).stderr)

    def test_views_that_only_label_the_ink(self):
        content = XYT + '<trace id="0">1 1 0, 2 2 10</trace><traceGroup><traceView traceDataRef="0"/></traceGroup>'
        self.assertEqual(convert(ink(content), status=0).stderr, "")

    def test_jer_with_any_one_fault_is_judged_as_jer(self):
        for name in ["d1.sdi", "d1-gzip.scd", "d2.compact", "d1-m3.spd", "b1.der"]:
            text = convert(vector(name), "--to", "jer").stdout.decode()
            for key in list(re.finditer(r'"[\w-]+": ', text))[:4]:
                for faulty in [text[: key.end()] + "[[]], " + text[key.start() :], text[: key.end()] + "?"]:
                    result = biocodec("validate", "-", input=faulty.encode(), status=1)
                    self.assertNotRegex(result.stderr, "points|no time", faulty)

    def test_neighbours_are_named(self):
        for data, name in [
            (tlv("61", tlv("5F1F", b"P<UTO" + b"<" * 83)), "DG1"),
            (tlv("6B", "5C02 5F0E", tlv("5F0E", b"A<<B")) + b"\x90\x00", "DG11"),
            (b"FMR\0 20\0" + bytes(30), "finger minutiae"),
            (b"FAC\x00010\0" + bytes(30), "face image"),
            (b"RIFF\x20\0\0\0UINKHEAD" + bytes(28), "Universal Ink"),
            (b"FS\xf6\xed\x1a\x01\x1b\x01" + bytes(30), "Forensic Signature"),
        ]:
            for form in [data, base64.b64encode(data), data.hex().encode()]:
                self.assertRegex(convert(form, status=1).stderr, f"this is .*{name}.* holds nothing")


class AddedParts(FolderTest):
    """Each addition holds samples or could change them. So the record changes, or something is said."""

    def check(self, good, changed, options):
        def outcome(data):
            result = convert(data, *options)
            self.assertIn(result.returncode, [0, 1, 2], data)
            return result.stdout, set(re.sub(r"(line|column|byte) \d+", "", result.stderr).splitlines())

        record, said = outcome(good)
        for data, is_new_sample in changed:
            other, said_now = outcome(data)
            if not said_now - said:
                self.assertTrue(is_new_sample and other != record, data)

    def good_files(self, *patterns):
        paths = [path for pattern in patterns for path in sorted(CASES.glob(pattern))]
        found = [
            (path.read_bytes(), EXPECTED[path.name]["options"])
            for path in paths
            if "samples" in EXPECTED.get(path.name, {})
        ]
        self.assertGreater(len(found), 3)
        return found

    def test_xml(self):
        choose = random.Random(25).choice
        silent = "annotation annotationXML brush canvas activeArea hashInfo signaturePositionBinding BDB".split()

        def add(data):
            root = ElementTree.fromstring(data)
            hidden = {inner for outer in root.iter() if outer.tag.split("}")[-1] in silent for inner in outer.iter()}
            hidden |= set(root.findall(".//BIRInfo") + root.findall(".//BIRInfo/*") + root.findall(".//BDBInfo"))
            place = choose([element for element in root.iter() if element not in hidden])
            ink_parts = [
                element for element in root.iter() if element.tag.split("}")[-1] in ["trace", "Point", "BDB", "isoData"]
            ]
            way = choose(["attribute", "element", "wrapped", "copy"])
            if way == "attribute":
                place.set("scale", "2")
            elif way == "element":
                ElementTree.SubElement(place, "points").text = "1 2 3"
            else:
                (ElementTree.SubElement(place, "layer") if way == "wrapped" else place).append(
                    copy.deepcopy(choose(ink_parts))
                )
            return ElementTree.tostring(root), way == "copy"

        for data, options in self.good_files("*.inkml", "*.xml") + [(bir(bir(bdb(D1))).encode(), [])]:
            self.check(data, [add(data) for _ in range(25)], options)

    def test_json(self):
        choose = random.Random(25).choice

        def parts(value):
            if isinstance(value, (dict, list)):
                yield value
                for inner in value.values() if isinstance(value, dict) else value:
                    yield from parts(inner)

        def add(data):
            value = json.loads(data)
            place = choose(list(parts(value)))
            extra = choose([2, [1, 2, 3], [[1, 2, 3]], {"u": 1, "v": 2}, {"x": 1, "y": 2}, [{"x": 1, "y": 2}]])
            if isinstance(place, dict):
                place["extra"] = extra
            else:
                place.insert(choose(range(len(place) + 1)), extra)
            return json.dumps(value).encode(), isinstance(place, list)

        for data, options in self.good_files("json-[acnsu]*.json", "signature-pad*", "pointer*.json"):
            # What lies within a part that is named as unread draws no second warning.
            if "not read" not in convert(data, *options).stderr:
                self.check(data, [add(data) for _ in range(25)], options)

    def test_column_text(self):
        choose = random.Random(25).choice

        def add(data):
            lines = data.splitlines()
            row = lines[-1]
            lines.insert(
                choose(range(len(lines) + 1)), choose([row, row + row[-2:] + b" 7,7", b"x" + row, b"note " + row])
            )
            return b"\n".join(lines), True

        for data, options in self.good_files("*.csv", "s*.txt", "headerless*", "*.sig"):
            self.check(data, [add(data) for _ in range(15)], options)

    def test_tlv(self):
        extra, block, face = tlv("85", D1), tlv("5F2E", D1), image("65", "A4", ATTACK)
        self.check(
            group([header("000E"), block]),
            [
                (group([header("000E"), block, extra]), False),
                (tlv("7F61", tlv("7F60", header("000E"), block), extra), False),
            ],
            [],
        )
        self.check(
            tlv("7F2E", tlv("A1", face)),
            [(tlv("7F2E", tlv("A1", face, face)), False), (tlv("7F2E", tlv("A1", face), extra), False)],
            [],
        )

    def test_validate_says_it_too(self):
        self.assertIn(b"part-skipped", biocodec("validate", FILES / "inkml-canvas-flips-y.inkml").stdout)


if __name__ == "__main__":
    main()
