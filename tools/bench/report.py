"""Runs the benchmarks and prints their ratios as Markdown. scripts/bench builds what it needs."""

import argparse
import json
import math
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

from library import from_python, library
from measure import VECTORS, Command, median_seconds, output_of, peak_megabytes, print_table

ALGORITHMS = ["bzip2", "lzw", "gzip", "deflate", "ppmd", "lzma", "zip"]


def batch(programs: Path, work: Path) -> None:
    for count in [2000, 20000]:
        for number in range(count):
            folder = work / str(count) / str(number // 1000)
            folder.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(VECTORS / "d1.sdi", folder / f"{number}.sdi")

    def clear() -> None:
        shutil.rmtree(work / "out", ignore_errors=True)
        os.sync()

    def convert(count: int, target: str) -> Command:
        return [
            programs / "biocodec",
            "convert",
            work / str(count),
            "--to",
            target,
            "--out-dir",
            work / "out",
            "-j",
            "2",
        ]

    targets = ["standard", "compact", "processed", "compressed", "uper"]
    commands = [["cp", "-r", str(work / "20000"), str(work / "out")], *(convert(20000, target) for target in targets)]
    copy, *times = median_seconds(commands, 5, clear)
    rows = []
    for target, taken in zip(targets, times):
        memory = []
        for count in [2000, 20000]:
            clear()
            memory.append(f"{peak_megabytes([*convert(count, target), '-q']):.1f} MB")
        rows.append([target, f"{taken:.2f} s", f"{taken / copy:.1f}", *memory])
    header = ["--to", "Time", f"Times `cp -r` ({copy:.2f} s)", "Memory, 2,000 files", "20,000 files"]
    print_table("20,000 copies of D.1, two jobs", header, rows)


def write_inputs(program: Path, folder: Path, count: int) -> None:
    """One synthetic signing of `count` samples, and PAD data as long, in every format."""
    folder.mkdir()
    points = [
        (round(3000 * math.sin(i / 50) + i % 7), round(2000 * math.cos(i / 70)), i // 16, i % 500) for i in range(count)
    ]
    (folder / "csv").write_text("x,y,t (ms),f\n" + "".join(",".join(map(str, point)) + "\n" for point in points))
    (folder / "json").write_text(json.dumps([{"points": [{"x": x, "y": y, "time": t} for x, y, t, _ in points]}]))
    for target in ["full", "full-2007", "compact", "processed", "uper", "aper", "der", "xer", "jer"]:
        output_of([program, "convert", folder / "csv", "--to", target, "-o", folder / target])
    for name in ALGORITHMS:
        output_of(
            [program, "convert", folder / "full", "--to", "compressed", "--compression", name, "-o", folder / name]
        )
    (folder / "hex").write_text((folder / "full").read_bytes().hex("\n", 32))
    challenges = "<PrintableString>turn left</PrintableString>" * count
    (folder / "pad-xer").write_text(f"<PADData><padChallenge>{challenges}</padChallenge></PADData>")
    for target in ["der", "xml"]:
        output_of([program, "convert", folder / "pad-xer", "--to", target, "-o", folder / f"pad-{target}"])


def scaling(programs: Path, work: Path) -> None:
    program = programs / "biocodec"
    for count in [50_000, 500_000]:
        write_inputs(program, work / str(count), count)
    cases = [
        f"convert full --to {target}"
        for target in ["standard", "full-2007", "compact", "uper", "aper", "der", "xer", "jer", "csv"]
    ]
    cases += [f"convert full --to compressed --compression {name}" for name in ALGORITHMS]
    cases += ["convert full --to processed --smoothing 255", "convert pad-der --to xml", "convert pad-xml"]
    cases += [f"convert {name} --from full:{name}" for name in ["uper", "aper", "der", "jer"]]
    cases += [
        f"convert {name} --to full"
        for name in ["xer", "csv", "json", "hex", "full-2007", "compact", "processed", *ALGORITHMS]
    ]
    cases += ["inspect full", "inspect full --hex", "inspect full --json", "validate full", "validate processed"]
    cases += ["validate pad-der", "render full --events --channels", "assess full"]
    rows = []
    for case in cases:
        command, name, *options = case.split()
        commands = [[str(program), command, str(work / str(count) / name), *options] for count in [50_000, 500_000]]
        small, large = median_seconds(commands, 5)
        rows.append([f"`{case}`", f"{large * 1000:.0f} ms", f"{large / small:.1f}"])
    print_table("Ten times the input", ["Command and input", "500,000 samples", "Times that of 50,000"], rows)


def start_up(programs: Path, work: Path) -> None:
    convert: list[str | Path] = [programs / "biocodec", "convert"]
    output_of([*convert, VECTORS / "b1.der", "--to", "xml", "-o", work / "b1.xml"])
    cases: dict[str, Command] = {
        "`cat`": ["cat", VECTORS / "d1.sdi"],
        "full to UPER (no module)": [*convert, VECTORS / "d1.sdi", "--to", "uper"],
        "PAD DER to XML (no module)": [*convert, VECTORS / "b1.der", "--to", "xml"],
        "deflate to full (zlib)": [*convert, VECTORS / "d1-deflate.scd", "--to", "full"],
        "ZIP to full (libarchive)": [*convert, VECTORS / "d1-zip.scd", "--to", "full"],
        "PAD XML to DER (libxml2, Xerces-C)": [*convert, work / "b1.xml"],
    }
    times = median_seconds(list(cases.values()), 101)
    rows = [[name, f"{taken * 1000:.1f} ms", f"{taken / times[0]:.1f}"] for name, taken in zip(cases, times)]
    print_table("One file", ["Work", "Time", "Times `cat`"], rows)


def sizes(programs: Path, work: Path, captures: Path) -> None:
    targets = [
        ["--to", target]
        for target in ["full", "full-2007", "compact", "processed", "uper", "aper", "der", "xer", "jer"]
    ]
    targets += [["--to", "compressed", "--compression", name] for name in [*ALGORITHMS, "smallest"]]
    means = []
    for target in targets:
        output_of([programs / "biocodec", "convert", captures, *target, "--out-dir", work / target[-1]])
        files = list((work / target[-1]).iterdir())
        means.append(sum(file.stat().st_size for file in files) / len(files))
    rows = [[target[-1], f"{mean:.0f}", f"{100 * mean / means[0]:.0f} %"] for target, mean in zip(targets, means)]
    print_table(f"Sizes of {len(files)} signatures", ["Format", "Mean bytes", "Of full"], rows)


def types(programs: Path, work: Path) -> None:
    schemas = programs.parent / "tools/bench"
    for schema, name in [("bench_beacon", "Announcement"), ("bench_beacon", "Envelope"), ("bench_radio", "Signal")]:
        options = ["--schema", str(schemas / schema), "--type", name, "--count", "100"]
        output_of([programs / "biocodec", "vectors", *options, "--out-dir", work / "kits" / name])
        next((work / "kits" / name / "valid").iterdir()).rename(work / name)
    (work / "PADData").mkdir()
    for name in ["b1.der", "all-fields.der"]:
        shutil.copyfile(VECTORS / name, work / "PADData" / name)
    rows = output_of([programs / "biocodec-types-bench", work])
    print_table(
        "Generated types",
        ["Type", "Encoding", "Bytes", "Decode", "Speed", "Encode", "Speed", "Transcode", "Speed"],
        [row.strip("| ").split(" | ") for row in rows.splitlines()],
    )


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("programs", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("parts", nargs="*", help="library, types, python, batch, scaling, start-up, sizes")
    parser.add_argument("--captures", type=Path, help="a folder of signatures, for the table of sizes")
    arguments = parser.parse_intermixed_args()
    parts: dict[str, Callable[[Path, Path], None]] = {
        "library": library,
        "types": types,
        "python": from_python,
        "batch": batch,
        "scaling": scaling,
        "start-up": start_up,
    }
    if arguments.captures:
        parts["sizes"] = lambda programs, work: sizes(programs, work, arguments.captures)
    for name in arguments.parts or parts:
        if name not in parts:
            parser.error(f"{name}: choose from {', '.join(parts)}; sizes needs --captures")
        with tempfile.TemporaryDirectory() as work:
            parts[name](arguments.programs, Path(work))


if __name__ == "__main__":
    main()
