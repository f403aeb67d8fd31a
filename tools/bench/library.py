"""The library against Erlang/OTP, asn1c and memcpy, always in the same encoding."""

import importlib
import json
import math
import sys
import timeit
import zipfile
from collections.abc import Iterator
from pathlib import Path

from measure import ROOT, VECTORS, output_of, print_table

ERLANG_RULES = {"uper": "uper", "aper": "per", "der": "der", "jer": "jer"}
SIGNATURES = {"d1": "D.1", "seven": "200 x 7"}
STEPS = ["decode", "encode"]
ROUNDS = 5
Times = dict[str, float]


def duration(nanoseconds: float) -> str:
    return f"{nanoseconds / 1e6:.2f} ms" if nanoseconds >= 2e5 else f"{nanoseconds / 1e3:.1f} µs"


def write_signatures(program: Path, work: Path) -> None:
    """Example D.1, and a synthetic signature with the channels and ranges of a tablet's."""
    rows = [
        (
            5000 + 3000 * math.sin(i / 9),
            4000 + 2000 * math.cos(i / 7),
            10 * i,
            i % 50 > 0,
            1300 + i % 90,
            500 + i % 70,
            i * 37 % 1024,
        )
        for i in range(200)
    ]
    (work / "seven.txt").write_text(
        "200\n" + "".join(" ".join(str(round(cell)) for cell in row) + "\n" for row in rows)
    )
    for name, source in [("d1", VECTORS / "d1.sdi"), ("seven", work / "seven.txt")]:
        for encoding in ["standard", *ERLANG_RULES]:
            output_of([program, "convert", source, "--to", encoding, "-o", work / f"{name}.{encoding}"])


def our_times(programs: Path, work: Path, pattern: str = ".") -> Iterator[tuple[str, float]]:
    options = [
        f"--benchmark_filter={pattern}",
        "--benchmark_format=json",
        "--benchmark_repetitions=3",
        "--benchmark_min_time=0.03",
        "--benchmark_enable_random_interleaving=true",
    ]
    runs = json.loads(
        output_of([programs / "biocodec-bench", *options, *(work / f"{name}.standard" for name in SIGNATURES)])
    )
    return ((run["run_name"], run["real_time"]) for run in runs["benchmarks"] if run["run_type"] == "iteration")


def erlang_times(work: Path, encoding: str) -> Iterator[tuple[str, float]]:
    files = [work / f"{name}.{encoding}" for name in SIGNATURES]
    lines = output_of(
        ["escript", ROOT / "tools/bench/erlang.escript", ERLANG_RULES[encoding], ROOT / "generated/asn1", work, *files]
    ).splitlines()
    return (
        (f"{name}/{encoding}/{step}/Erlang", float(taken))
        for name, line in zip(SIGNATURES, lines)
        for step, taken in zip(STEPS, line.split())
    )


def measure_all(programs: Path, work: Path) -> Times:
    """The best of each, taken in turns, since a shared machine's slow spells would otherwise decide the ratios."""
    output_of(["erlc", "-o", work, ROOT / "tests/system/jsx.erl"])
    times: Times = {}
    for _ in range(ROUNDS):
        for runs in [our_times(programs, work), *(erlang_times(work, encoding) for encoding in ERLANG_RULES)]:
            for name, taken in runs:
                times[name] = min(taken, times.get(name, math.inf))
    return times


def against_other_stacks(times: Times) -> None:
    rows = []
    for encoding in ["standard", "uper", "aper", "der", "xer", "jer"]:
        for name, label in SIGNATURES.items():
            row = [encoding, label]
            for step in STEPS:
                key = f"{name}/{encoding}/{step}"
                others = [
                    (times[f"{key}/{stack}"], stack) for stack in ["Erlang", "asn1c"] if f"{key}/{stack}" in times
                ]
                ours = times[f"{name}/{encoding}/warn" if step == "decode" else key]
                row += [duration(ours), f"{min(others)[0] / ours:.1f} x {min(others)[1]}" if others else ""]
            rows.append([*row, duration(times[f"{name}/{encoding}/decode"])])
    print_table(
        "Against the faster of the other stacks",
        ["Encoding", "Record", "Decode", "Speed", "Encode", "Speed", "Decode, no warnings"],
        rows,
    )


def million_samples(times: Times, program: Path, work: Path) -> None:
    rows = []
    for encoding in ["standard", "uper", "aper", "der", "xer", "jer"]:
        copy = times.get(f"long/{encoding}/memcpy")
        row = [encoding, duration(copy) if copy else ""]
        row += [f"{times[f'long/{encoding}/{step}'] / copy:.1f}" if copy else "" for step in STEPS]
        output_of([program, "write", encoding, work / encoding])
        row += [
            f"{float(output_of([program, step, encoding, work / file])):.1f}"
            for step, file in zip(STEPS, [encoding, "standard"])
        ]
        rows.append(row)
    print_table(
        "A million samples",
        ["Encoding", "memcpy", "Decode, times memcpy", "Encode, times memcpy", "Memory, decode", "Memory, encode"],
        rows,
    )
    print(
        f"\nValidating the standard encoding takes "
        f"{times['long/standard/validate'] / times['long/standard/memcpy']:.1f} times memcpy."
    )


def pad_data(times: Times) -> None:
    rows = []
    for name in ["b1", "all-fields"]:
        for step, label in [("decode", "decode"), ("xml", "to XML; asn1c to XER")]:
            ours, theirs = times[f"{name}/{step}"], times[f"{name}/{step}/asn1c"]
            rows.append([f"{name}.der", label, duration(ours), f"{ours / theirs:.2f}"])
    print_table("PAD data", ["Record", "Work", "Time", "Times asn1c's"], rows)


def library(programs: Path, work: Path) -> None:
    write_signatures(programs / "biocodec", work)
    times = measure_all(programs, work)
    against_other_stacks(times)
    million_samples(times, programs / "biocodec-peak", work)
    pad_data(times)


def from_python(programs: Path, work: Path) -> None:
    output_of([ROOT / "scripts/package", "wheel"])
    with zipfile.ZipFile(max((ROOT / "dist").glob("*.whl"), key=lambda path: path.stat().st_mtime)) as wheel:
        wheel.extractall(work)
    sys.path.insert(0, str(work))
    write_signatures(programs / "biocodec", work)
    timer = timeit.Timer(
        "decode(data)",
        globals={"decode": importlib.import_module("biocodec").decode, "data": (work / "d1.standard").read_bytes()},
    )
    calls = 20_000
    python = native = math.inf
    for _ in range(ROUNDS):
        python = min(python, min(timer.repeat(3, calls)) * 1e9 / calls)
        native = min(native, *(taken for _, taken in our_times(programs, work, "d1/standard/warn")))
    print_table(
        "Decoding D.1", ["Python", "C++", "Ratio"], [[duration(python), duration(native), f"{python / native:.1f}"]]
    )
