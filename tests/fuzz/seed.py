"""Writes a starting corpus for each fuzz target: seed.py BIOCODEC FOLDER."""

import base64
import json
import subprocess
import sys
import tempfile
from pathlib import Path

KINDS = ["full", "full-2007", "compressed", "compact", "processed", "pad", "pad-39794"]
ROOT = Path(__file__).resolve().parents[2]
DG2 = "7525 7F6122 020101 7F601C A103810102 7F2E14 A112 6510 A000 A10C 300A A408 A003800101 850107"
TEXTS = {
    "columns": [
        "x,y,t (ms),pressure,stroke\n1,2,0,0.5,a\n3,4,10,0.25,a\n5,6,20,1,b\n",
        'Title\r\n"X [mm]";Y_mm;Time;Azimuth (rad)\r\n1,5;2;1700000000000;-1\r\n2,5;1.000,5;1700000000010;1\r\n',
        "2\n1 2 100 0 10 20 30\n2 3 110 3 10 20 30\n",
        "x (m) scale=4\ty\tdt\tpen\nmm\tpx\ts\t\n1\t2\t0.01\tup\n2\t3\t0.01\tdown\n",
        "idx,SPLINE_X,SPLINE_Y,time\n0,1.25,70000,2020-01-01T00:00:00.5Z\n0,2,70001,2020-01-01T00:00:01Z\n",
    ],
    "json": ['[[{"x":1,"y":2,"time":5}],{"points":[{"x":1.5,"y":2,"time":1523730547109,"pressure":0.5}]}]'],
}


CONVERSIONS = ROOT / "tests/cases/schemas/conversions.json"


def seed_of(case: dict[str, str]) -> bytes:
    """A module, a zero byte, the choice of encoding and type, and a message."""
    encoding = {"uper": 0, "aper": 1, "der": 2, "ber": 2, "xer": 3, "jer": 4}[case["from"]]
    message = case["input"].encode() if encoding > 2 else bytes.fromhex(case["input"])
    return case["module"].encode() + bytes([0, encoding, 0]) + message


def wrapped(record: bytes) -> list[bytes]:
    text = base64.encodebytes(record).decode()
    rows = [(at, record[at : at + 16].hex(" ")) for at in range(0, len(record), 16)]
    forms = [
        record.hex(),
        text,
        f"data:x;base64,{text}",
        f"<BIR><BDB>{text}</BDB></BIR>",
        "".join(f"{at:08x}: {row}  ..\n" for at, row in rows),
        "".join(f"{at:08x}  {row}  |..|\n*\n" for at, row in rows),
    ]
    return [form.encode() for form in forms] + [record.hex().encode("utf-16")]


def main(program: str, corpus: Path) -> None:
    seeds: dict[str, list[bytes]] = {name: [text.encode() for text in texts] for name, texts in TEXTS.items()}
    with tempfile.TemporaryDirectory() as folder:
        kit = Path(folder)
        subprocess.run([program, "vectors", "--out-dir", folder, "--count", "12"], check=True)
        manifest = json.loads((kit / "manifest.json").read_text())
        for entry in manifest["valid"] + [{**bad, "files": {"standard": bad["file"]}} for bad in manifest["invalid"]]:
            for encoding, name in entry["files"].items():
                encoding = "xer" if encoding == "cxer" else encoding
                choice = b"" if encoding in ("xer", "xml") else bytes([KINDS.index(entry["kind"])])
                seeds.setdefault("pad-xml" if encoding == "xml" else encoding, []).append(
                    choice + (kit / name).read_bytes()
                )
        for kind in ("full", "compact"):
            small = Path(folder, "small.csv")
            small.write_text("x,y,t(ms)\n1,2,0\n3,4,10\n")
            command = [program, "convert", str(small), "--to", f"{kind}:xer"]
            seeds["xer"].append(subprocess.run(command, check=True, capture_output=True).stdout)
    seeds["module"] = [path.read_bytes() for path in [*ROOT.glob("schemas/*.asn"), *ROOT.glob("tests/*/*.asn")]]
    seeds["module-and-message"] = [seed_of(case) for case in json.loads(CONVERSIONS.read_text())]
    seeds["own-schema"] = [bytes([encoding, number]) + bytes(40) for encoding in range(5) for number in range(30)]
    vectors = ROOT / "tests/vectors"
    # In these, the count ends at byte 53, the algorithm is byte 53 and the payload starts at 58.
    seeds["payload"] = [
        (data := path.read_bytes())[53:54] + data[51:53] + data[58:-2] for path in sorted(vectors.glob("*.scd"))
    ]
    seeds["wrappers"] = wrapped((vectors / "b1.der").read_bytes()) + wrapped(
        (vectors / "extended.compact").read_bytes()
    )
    for path in [*ROOT.glob("tests/cases/capture/*"), *ROOT.glob("tests/cases/files/*")]:
        targets = {".json": "json", ".inkml": "inkml", ".xml": "capture", ".fpg": "capture"}
        is_container = path.name.startswith(("bir", "dg", "face"))
        seeds.setdefault("containers" if is_container else targets.get(path.suffix, "columns"), []).append(
            path.read_bytes()
        )
    seeds["containers"].append(bytes.fromhex(DG2))
    for wrapping in ("cbeff-xml", "cbeff-tlv"):
        command = [
            program,
            "convert",
            str(vectors / "extended.compact"),
            str(vectors / "all-channels.sdi"),
            "--wrap",
            wrapping,
        ]
        seeds["containers"].append(subprocess.run(command, check=True, capture_output=True).stdout)
    for target, inputs in seeds.items():
        (corpus / target).mkdir(parents=True, exist_ok=True)
        for number, content in enumerate(inputs):
            (corpus / target / f"seed-{number}").write_bytes(content)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
