"""Run by packages_test.py, with the interpreter into which it has installed the wheel."""

import datetime
import io
import pickle
import re
import sys
import threading
import unittest
import unittest.mock
import warnings
from pathlib import Path

import biocodec
import numpy
import pandas

TESTS = Path(__file__).resolve().parents[1]
D1, B1, UPER = ((TESTS / "vectors" / name).read_bytes() for name in ["d1.sdi", "b1.der", "b1.uper"])


class Api(unittest.TestCase):
    def setUp(self):
        self.enterContext(warnings.catch_warnings(action="error"))

    def test_bytes_in_and_out(self):
        self.assertEqual(biocodec.transcode(bytearray(UPER), "der", from_="pad:uper"), B1)
        self.assertIn(b"<Score>9</Score>", biocodec.transcode(B1.hex(), "xml"))
        self.assertTrue(biocodec.validate(D1)["conformant"])
        self.assertTrue(biocodec.diff(B1, UPER, from_right="uper")["equal"])
        self.assertEqual(biocodec.inspect(D1)["representations"][0]["sample_count"], 475)

    def test_a_record(self):
        record = biocodec.decode(D1)
        self.assertEqual((record.kind, record.channels["x"][:3].tolist()), ("full", [519, 521, 527]))
        self.assertEqual(record.representations[0].physical("x")[0], 519 / 39.296875)
        self.assertEqual(biocodec.encode(record), D1)
        self.assertEqual(pickle.loads(pickle.dumps(record)), record)
        self.assertEqual(record._repr_svg_(), biocodec.render(D1))
        self.assertEqual(biocodec.decode(B1).value["padDecision"], "no-attack")
        self.assertEqual(biocodec.encode({"riskLevel": 7}, "pad"), bytes.fromhex("7F6203850107"))

    def test_the_native_module_uses_nothing_of_numpy(self):
        """NumPy's C interface is reached only by importing its module, whose name would be in the file."""
        self.assertFalse(
            re.search(rb"numpy\._?core|multiarray|_ARRAY_API", Path(biocodec._native.__file__).read_bytes())
        )
        with unittest.mock.patch.dict(sys.modules, {name: None for name in sys.modules if name.startswith("numpy")}):
            ((x, *_),) = biocodec._native.decode(D1, "", None).representations()
        self.assertEqual(memoryview(x[1]).cast("i")[:3].tolist(), [519, 521, 527])
        self.assertFalse(biocodec.decode(D1).channels["x"].flags.writeable)

    def test_a_signature_from_arrays(self):
        record = biocodec.signature(
            {"x (mm)": numpy.array([1.5, 2, 2.5]), "y (mm)": [0, 1, 2], "t (ms)": numpy.arange(3) * 10}
        )
        self.assertEqual(record.channels["x"].tolist(), [15, 20, 25])
        self.assertEqual(record.representations[0].scales, {"x": 10, "y": 1, "t": 1000})
        self.assertRaises(biocodec.Error, biocodec.signature, {"x": [1], "y": [1, 2]})

    def test_the_example_in_the_manual(self):
        exec((TESTS.parent / "docs/bindings.md").read_text().split("```python")[1].split("```")[0], {})

    def test_errors_and_warnings(self):
        with self.assertRaises(biocodec.Error) as raised:
            biocodec.decode(D1[:100])
        self.assertEqual((raised.exception.category, raised.exception.place.offset), ("truncated", 8))
        self.assertRaisesRegex(biocodec.Error, "no option colour", biocodec.transcode, D1, colour=1)
        with self.assertWarns(biocodec.BiocodecWarning) as warned:
            biocodec.decode(D1[:21] + b"\x0d" + D1[22:])
        self.assertEqual((warned.warning.code, warned.filename), ("T-11", __file__))

    def test_a_schema(self):
        own = {"schema": biocodec.Schema.compile(TESTS / "schemas/Everyday.asn"), "type": "Base"}
        self.assertEqual(biocodec.encode({"id": 5}, "uper", **own), b"\x28")
        self.assertEqual(biocodec.decode(b"\x28", from_="uper", **own), {"id": 5})

    def test_other_threads_run_meanwhile(self):
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        done = []
        text = "x (mm),y (mm),t (s)\n" + "1,2,3\n" * 200_000
        worker = threading.Thread(target=lambda: done.append(biocodec.transcode(text)))
        worker.start()
        self.assertEqual(done, [])
        worker.join()
        self.assertEqual(len(done), 1)


class FirstJobs(unittest.TestCase):
    XY = {"x (mm)": [1, 2, 3], "y (mm)": [4, 5, 7]}

    def setUp(self):
        self.enterContext(warnings.catch_warnings(action="error"))

    def test_times_have_the_unit_of_their_type(self):
        milliseconds = numpy.array([0, 10, 25], "m8[ms]")
        dates = numpy.datetime64("2026-03-04T09:30:00") + milliseconds
        zoned = pandas.Series(dates).dt.tz_localize("UTC").dt.tz_convert("Europe/Berlin")
        for times in [milliseconds, milliseconds.astype("m8[ns]"), milliseconds.tolist(), dates, dates.tolist(), zoned]:
            for name in ["t", "t (s)", "time_us"]:
                for table in [{**self.XY, name: times}, pandas.DataFrame({**self.XY, name: times})]:
                    record = biocodec.signature(table, y_axis="up")
                    self.assertEqual(record.representations[0].physical("t").tolist(), [0, 0.01, 0.025])
        self.assertEqual(biocodec.inspect(record)["representations"][0]["capture_time"][:19], "2026-03-04T09:30:00")
        for table, columns in [
            (pandas.DataFrame(self.XY, milliseconds), None),
            (pandas.DataFrame({**self.XY, "Zeit": milliseconds}), "Zeit=t"),
        ]:
            record = biocodec.signature(table, y_axis="up", columns=columns)
            self.assertEqual(record.representations[0].physical("t").tolist(), [0, 0.01, 0.025])

    def test_a_masked_value_is_missing(self):
        for row in range(3):
            for force in [
                numpy.ma.array([5, 6, 7], mask=numpy.arange(3) == row),
                [None if k == row else 5 for k in range(3)],
            ]:
                with self.assertRaisesRegex(biocodec.Error, f"row {row}: found nothing"):
                    biocodec.signature({**self.XY, "t (ms)": [0, 1, 2], "f": force})
        with self.assertRaisesRegex(biocodec.Error, "row 1: .*missing"):
            biocodec.signature({"x": [1, None, 3], "y": [1, None, 3]}, sample_rate=100)

    def test_bytes_are_no_text(self):
        for value in [{"padParameter": b"ab"}, {"padChallenge": ["a", b""]}, {"padParameter": bytes(40)}]:
            self.assertRaisesRegex(biocodec.Error, "found bytes, expected text", biocodec.encode, value, "pad")
        value = {"padParameter": "6162", "captureDevice": {"vendorId": b"ab", "modelId": b"ab"}}
        self.assertEqual(biocodec.encode(value, "pad").count(b"ab"), 2)

    def test_paths_and_open_files(self):
        path, other = TESTS / "vectors/d1.sdi", TESTS / "vectors/README.md"
        for mode in ["rb", "r"]:
            with open(path, mode) as file:
                self.assertEqual(bytes(biocodec.decode(file)), D1)
        self.assertEqual(biocodec.transcode(io.BytesIO(D1)), biocodec.transcode(path))
        self.assertEqual(biocodec.validate(path)["file"], str(path))
        calls = [
            biocodec.decode,
            biocodec.transcode,
            biocodec.inspect,
            biocodec.validate,
            biocodec.render,
            biocodec.assess,
        ]
        for call in [*calls, lambda data: biocodec.diff(data, path), lambda data: biocodec.diff(path, data)]:
            self.assertRaisesRegex(biocodec.Error, f"^{re.escape(str(other))}: line 1", call, other)
        self.assertRaisesRegex(biocodec.Error, "pathlib.Path", biocodec.decode, str(path))

    def test_a_data_frame_is_taken_as_its_file_is(self):
        for name in ["pointer-events.csv", "csv-pen-words.csv", "csv-contact-flags.csv"]:
            path = TESTS / "cases/capture" / name
            with warnings.catch_warnings(action="ignore"):
                frame = pandas.read_csv(path).assign(note='a "b"\tc')
                self.assertEqual(biocodec.signature(frame), biocodec.decode(path))
        self.assertEqual(pandas.DataFrame(biocodec.decode(D1).channels)["x"][:3].tolist(), [519, 521, 527])

    def test_replace_keeps_what_is_not_named(self):
        record = biocodec.decode(D1)
        self.assertEqual(bytes(record.replace(channels=pandas.DataFrame(record.channels))), D1)
        moved = record.replace(channels={"x": record.channels["x"] + 1})
        self.assertEqual(sum(one != other for one, other in zip(bytes(moved)[:50], D1)), 0)
        self.assertEqual((moved.channels["x"][0], moved.representations[0].scales["x"]), (520, 39.296875))
        dated = record.replace(date=datetime.date(2020, 2, 3), device=(1, 2), scales={"x": 40}, channels={"f": None})
        self.assertEqual((dated.representations[0].scales["x"], "f" in dated.channels), (40, False))
        self.assertEqual(biocodec.inspect(dated)["representations"][0]["capture_time"], "2020-02-03")
        self.assertEqual(
            biocodec.decode(B1).replace(members={"riskLevel": 7}).value, {**biocodec.decode(B1).value, "riskLevel": 7}
        )
        for channels in [{"x": [1, 2]}, {"x": record.channels["x"] / 3}, {"x (mm)": record.channels["x"]}]:
            self.assertRaises(biocodec.Error, record.replace, channels=channels)

    def test_replace_works_out_lengths_and_statistics(self):
        record = biocodec.decode(TESTS / "vectors/all-channels.sdi")
        for number, representation in enumerate(record.representations, 1):
            shorter = record.replace(
                channels={name: counts[:2] for name, counts in representation.channels.items()}, representation=number
            )
            self.assertEqual(biocodec.validate(shorter)["findings"], [])
            self.assertEqual(len(shorter.representations[number - 1].channels["x"]), 2)
        self.assertIn('"average"', str(record.value).replace("'", '"'))

    def test_assess_and_compat(self):
        result = biocodec.assess([D1, TESTS / "vectors/d1.sdi", biocodec.decode(D1)], min_samples=1000)
        self.assertEqual(
            (result["consistent"], result["signatures"][1]["indicators"]["quantity"]["met"]), (True, False)
        )
        own = biocodec.Schema.compile(TESTS.parent / "schemas/PADDataFormatModule.asn")
        self.assertTrue(biocodec.compat(own, own, type="PADData")["compatible"])
        units = biocodec.Schema.compile(TESTS / "schemas/Units.asn")
        self.assertRaises(biocodec.Error, biocodec.compat, units, "builtin", type="PADData")


if __name__ == "__main__":
    unittest.main()
