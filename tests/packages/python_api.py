"""Run by packages_test.py, with the interpreter into which it has installed the wheel."""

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


if __name__ == "__main__":
    unittest.main()
