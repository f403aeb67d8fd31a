"""Seeded ASN.1 values of every kind, made without biocodec. Lengths are worked out from the standards.

A dict is a SEQUENCE or SET; int, bool, bytes and str are what they seem; the rest is below.
"""

import random
import string
import struct
from typing import NamedTuple

CHANNELS = "x y z vX vY aX aY t dt f s tX tY a e r".split()
SIGNED = {"x", "y", "vX", "vY", "aX", "aY", "tX", "tY"}
SIZES = [0, 127, 128, 16383, 16384, 65536]
ENUMERATIONS = {
    "padDecision": ["failure-to-compute", "no-attack", "attack"],
    "captureContext": ["enrolment", "verification", "identification"],
    "supervisionLevel": ["unknown", "controlled", "assisted", "observed", "unattended"],
    "criteriaCategory": ["unknown", "individual", "common"],
}


class Items(NamedTuple):
    type_name: str
    items: list


class Choice(NamedTuple):
    name: str
    value: object


class Word(NamedTuple):
    """An enumeration's value, or an INTEGER's named number."""

    name: str
    number: int | None = None


class Maker:
    """With a `size`, each list and string that can be is that long."""

    def __init__(self, seed, size=None):
        self.random = random.Random(seed)
        self.size = size

    def coin(self):
        return self.random.random() < 0.5

    def number(self, low, high):
        return self.random.choice([low, high, self.random.randint(low, high), self.random.randint(low, high)])

    def integer(self, bits, signed=False):
        return self.number(0, 2**bits - 1) - (2 ** (bits - 1) if signed else 0)

    def length(self, usual, most=None):
        return self.number(0, usual) if self.size is None else min(self.size, most or self.size)

    def octets(self, most=None):
        return self.random.randbytes(self.length(200, most))

    def scaling(self):
        return {"exponent": self.number(-16, 15), "fraction": self.integer(11)}

    def capture(self):
        """The members, and the bytes that they take."""
        parts = {"year": 16, "month": 8, "day": 8, "hour": 8, "minute": 8, "second": 8, "millisecond": 16}
        blocks = [
            {
                "qualityScore": self.integer(8),
                "qualityalgorithmVendId": self.integer(16),
                "qualityalgorithmId": self.integer(16),
            }
            for _ in range(self.length(3, 255))
        ]
        return {
            "captureDateTime": {name: self.integer(bits) for name, bits in parts.items()},
            "captureDeviceTechId": self.integer(8),
            "captureDeviceVendId": self.integer(16),
            "captureDeviceTypeId": self.integer(16),
            "qualityRecord": {"numberOfQualityblocks": len(blocks), "qualityBlocks": Items("QualityBlock", blocks)},
        }, 15 + 5 * len(blocks)

    def channels(self, bits):
        """The descriptions, the bytes that they take, and the channels that have values."""
        names = [name for name in CHANNELS if name in ("x", "y", "dt") or (self.size is None and self.coin())]
        descriptions, size = {}, 2
        for name in names:
            every = {
                key: self.integer(bits, name in SIGNED and key != "std")
                for key in ["scalingValue", "min", "max", "average", "std"]
            }
            attributes = {
                key: self.scaling() if key == "scalingValue" else value for key, value in every.items() if self.coin()
            }
            preamble = {f"{key}-included": key in attributes for key in every}
            preamble |= {
                "is-constant": name == "dt" and self.coin(),
                "linearComp-removed": self.coin(),
                "reserved": self.coin(),
            }
            descriptions[name] = {"preamble": preamble, "channelAttributes": attributes}
            size += 1 + sum(2 if key == "scalingValue" else bits // 8 for key in attributes)
        value = {
            "channelInclusions": {f"{name}-included": name in names for name in CHANNELS},
            "descriptions": descriptions,
        }
        return value, size, [name for name in names if not descriptions[name]["preamble"]["is-constant"]]

    def samples(self, names, bits):
        rows = [
            {name: self.integer(8 if name == "s" else bits, name in SIGNED) for name in names}
            for _ in range(self.length(12))
        ]
        return Items("FullSamplePoint" if bits == 16 else "SamplePoint", rows)

    def with_header(self, magic, version, key, type_name, make):
        made = [make() for _ in range(1 if self.size else self.length(3))]
        header = {
            "formatId": magic,
            "standardVersion": version,
            "lengthofRecord": 15 + sum(size for _, size in made),
            "numberOfRepresentations": len(made),
            "certificationFlag": self.integer(8),
        }
        return {"header": header, key: Items(type_name, [value for value, _ in made])}

    def representation(self, compressed):
        capture, capture_size = self.capture()
        descriptions, descriptions_size, names = self.channels(16)
        if compressed:
            # To the codecs, the payload is opaque. A reserved algorithm keeps it unopened.
            body = {
                "numberOfSamplePoints": self.integer(24),
                "compressionAlgorithm": self.number(9, 255),
                "compressedData": self.octets(),
            }
            body_size = 5 + len(body["compressedData"])
        else:
            samples = self.samples(names, 16)
            body = {"numberOfSamplePoints": len(samples.items), "samplePoints": samples}
            body_size = len(samples.items) * (2 * len(names) - ("s" in names))
        extended = self.octets(65535)
        size = 4 + capture_size + descriptions_size + 3 + body_size + 2 + len(extended)
        return {
            "representationLength": size,
            **capture,
            "channelDescriptions": descriptions,
            **body,
            "extendedData": extended,
        }, size

    def full(self):
        return self.with_header(
            "SDI", "020", "representations", "FullRepresentation", lambda: self.representation(False)
        )

    def compressed(self):
        return self.with_header(
            "SCD", "020", "representations", "CompressedRepresentation", lambda: self.representation(True)
        )

    def full_2007(self):
        descriptions, _, names = self.channels(16)
        samples = self.samples(names, 16)
        extended = {"extendedData": self.octets(65535)} if self.size or self.coin() else {}
        return {
            "header": {
                "formatId": "SDI",
                "standardVersion": " 10",
                "channelDescriptions": descriptions,
                "reserved": self.integer(8),
            },
            "bodyPreamble": {"extendedData-included": bool(extended), "reserved": self.integer(7)},
            "body": {"numberOfSamplePoints": len(samples.items), "samplePoints": samples, **extended},
        }

    def compact(self):
        descriptions, _, names = self.channels(8)
        most = {"maxSamplePoints": self.integer(24)} if self.coin() else {}
        limits = {"samplePointLimits": {"minSamplePoints": self.integer(8), **most}} if most else {}
        parameters = self.random.choice(
            [
                Choice("edition2014", {**limits, "channelDescriptions": descriptions}),
                Choice("edition2007", {"channelDescriptions": descriptions, **most}),
            ]
        )
        samples = self.samples(names, 8)
        extended = {
            "samplePoints": samples,
            "extendedData": Choice(self.random.choice(["primitive", "constructed"]), self.octets()),
        }
        return {
            "parameters": parameters,
            "data": Choice("extended", extended) if self.size or self.coin() else Choice("plain", samples),
        }

    def dynamic_representation(self):
        capture, capture_size = self.capture()
        events = [
            {
                "xCoordinate": self.integer(16, True),
                "yCoordinate": self.integer(16, True),
                "fValue": self.integer(16),
                "timeValue": self.integer(16),
                "typeofEvent": self.integer(8),
            }
            for _ in range(self.length(12))
        ]
        features = {
            "totalTime": self.integer(16),
            "meanValues": {"meanX": self.integer(16, True), "meanY": self.integer(16, True), "meanF": self.integer(16)},
            "sdValues": {name: self.integer(16) for name in ["sdX", "sdY", "sdF"]},
            "cCoefficient": self.integer(16),
        }
        extended = self.octets(65535)
        size = 4 + capture_size + 8 + 4 + 1 + 9 * len(events) + 16 + 2 + len(extended)
        header = {"representationLength": size, **capture, "certificationRecord": 0}
        header |= {f"{name}channelScaling": self.scaling() for name in "xytf"}
        header |= {"numberOfDynamicEvents": len(events), "numberOfAveragingSamples": self.integer(8)}
        body = {"dynamicEvents": Items("DynamicEventData", events), "featureData": features, "extendedData": extended}
        return {"representation": header, "representationBody": body}, size

    def processed(self):
        return self.with_header("SPD", "010", "body", "DynamicRepresentation", self.dynamic_representation)

    def text(self, length):
        return "".join(self.random.choices(string.ascii_letters + string.digits + " '()+,-./:=?", k=length))

    def identifiers(self, second):
        return {name: self.integer(16).to_bytes(2, "big") for name in ["vendorId", second]}

    def pad(self):
        def score():
            number = self.number(-1, 100)
            return Word("failure-to-compute", -1) if number == -1 else number

        words = {name: Word(self.random.choice(choices)) for name, choices in ENUMERATIONS.items()}
        time = [
            self.number(2000, 3000),
            self.number(1, 12),
            self.number(1, 28),
            self.number(0, 23),
            self.number(0, 59),
            self.number(0, 59),
        ]
        every = {
            "padDecision": words["padDecision"],
            "padScoreBlockSequence": Items(
                "PADScoreBlock",
                [{**self.identifiers("mechanismId"), "padScore": score()} for _ in range(self.length(4))],
            ),
            "padExtendedDataSequence": Items(
                "PADExtendedDataBlock",
                [{**self.identifiers("mechanismId"), "data": self.octets()} for _ in range(self.length(3, 2))],
            ),
            "captureContext": words["captureContext"],
            "supervisionLevel": words["supervisionLevel"],
            "riskLevel": self.number(0, 100),
            "criteriaCategory": words["criteriaCategory"],
            "padParameter": self.text(self.length(30)),
            "padChallenge": Items("PrintableString", [self.text(self.number(0, 5)) for _ in range(self.length(4))]),
            "padDataCaptureDateTime": "".join(f"{part:02}" for part in time) + "Z",
            "captureDevice": self.identifiers("modelId")
            | ({"serialNumber": self.text(self.length(9))} if self.coin() else {}),
        }
        return {name: value for name, value in every.items() if self.size is not None or self.coin()}


def values_of(kind):
    """200 at random, then the boundaries."""
    makers = [Maker(f"{kind} {number}") for number in range(200)] + [Maker(kind, size) for size in SIZES]
    values = [getattr(maker, kind.replace("-", "_"))() for maker in makers]
    if kind == "pad":
        values += [{name: Word(word)} for name, words in ENUMERATIONS.items() for word in words]
    return values


def to_xer(name, value):
    """Canonical, but for white space in text."""
    match value:
        case bool():
            content = "<true/>" if value else "<false/>"
        case Word(word, number):
            content = f"<{word}/>" if number is None else str(number)
        case Items(type_name, items):
            content = "".join(to_xer(type_name, item) for item in items)
        case Choice(alternative, inner):
            content = to_xer(alternative, inner)
        case dict():
            content = "".join(to_xer(key, member) for key, member in value.items())
        case bytes():
            content = value.hex().upper()
        case _:
            content = str(value)
    return f"<{name}>{content}</{name}>"


def to_erlang(value):
    """In Erlang's external term format, without its version byte. A plain tuple or list stays one."""
    match value:
        case int() if not isinstance(value, bool):
            return bytes([110, 8, value < 0]) + abs(value).to_bytes(8, "little")
        case bool():
            return to_erlang(Word(str(value).lower()))
        case Word(word, _):
            return bytes([119, len(word)]) + word.encode()
        case Items(_, items):
            return to_erlang(items)
        case Choice(alternative, inner):
            return to_erlang((Word(alternative), inner))
        case tuple():
            return bytes([104, len(value)]) + b"".join(map(to_erlang, value))
        case list():
            return struct.pack(">BI", 108, len(value)) + b"".join(map(to_erlang, value)) + bytes([106])
        case dict():
            return struct.pack(">BI", 116, len(value)) + b"".join(
                to_erlang(Word(key)) + to_erlang(member) for key, member in value.items()
            )
        case bytes():
            return struct.pack(">BI", 109, len(value)) + value
        case str():
            return to_erlang(list(value.encode()))
