"""Reads a report in lcov's format, and prints each file's lines that were never run, then the total."""

import itertools
import sys


def as_ranges(numbers: list[int]) -> str:
    runs = (list(run) for _, run in itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    return " ".join(str(run[0][1]) if len(run) == 1 else f"{run[0][1]}-{run[-1][1]}" for run in runs)


def main() -> None:
    total = missed = 0
    for record in sys.stdin.read().split("end_of_record\n")[:-1]:
        lines = record.splitlines()
        counts = [line.removeprefix("DA:").split(",") for line in lines if line.startswith("DA:")]
        never = [int(number) for number, count in counts if count == "0"]
        total += len(counts)
        missed += len(never)
        if never:
            print(f"{lines[0].removeprefix('SF:')}: {as_ranges(never)}")
    print(f"{total - missed} of {total} lines were run ({100 * (total - missed) / total:.1f} %)")


if __name__ == "__main__":
    main()
