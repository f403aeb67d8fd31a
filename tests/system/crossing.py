"""Every command and output option on one kind, in each of its encodings, whole and cut short."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

from support import run

ANY_KIND = [
    "inspect",
    "inspect --json",
    "inspect --hex",
    "inspect --hex --all",
    "inspect --hex --json",
    "validate --all",
    "validate --all --json",
]
SIGNATURES = [
    "render --events --channels",
    "assess --json",
    "convert --to csv --representation 1",
    "convert --to inkml --representation 1",
    "convert --to full --wrap cbeff-tlv",
]


def cross(test, program, kind, *options):
    run(program, "vectors", "--out-dir", kind, "--kind", kind, "--count", "10", *options)
    for entry in json.loads(Path(kind, "manifest.json").read_text())["valid"]:
        files = {encoding: Path(kind, name) for encoding, name in entry["files"].items()}
        is_signature = "representations" in json.loads(
            run(program, "inspect", files["standard"], "--json", *options).stdout
        )
        # A seeded signature may lack Y.
        if not is_signature or run(program, "render", files["standard"], *options, status=None).returncode == 0:
            break
    test.assertGreaterEqual(len(files), 7)

    def check(encoding):
        def biocodec(command, path, status):
            result = run(program, *command.split(), path, "--from", f"{kind}:{encoding}", *options, status=status)
            if status == 0 and "--json" in command:
                json.loads(result.stdout)
            if status == 0 and command.startswith("render"):
                ElementTree.fromstring(result.stdout)
            return result

        whole = files[encoding]
        short = Path(f"{kind}-short.{encoding}")
        short.write_bytes(whole.read_bytes()[: whole.stat().st_size * 2 // 3])
        for target, expected in files.items():
            test.assertEqual(
                biocodec(f"convert --to {target}", whole, 0).stdout, expected.read_bytes(), (kind, encoding, target)
            )
        for command in ANY_KIND + SIGNATURES:
            suits = is_signature or command in ANY_KIND
            result = biocodec(command, whole, 0 if suits else 2)
            test.assertTrue(result.stdout if suits else result.stderr, (kind, encoding, command))
            result = biocodec(command, short, 1)
            test.assertIn(short.name, result.stderr + result.stdout.decode(errors="replace"))
        biocodec(f"diff {files['xer']} --from xer", whole, 0)
        biocodec(f"diff {files['xer']} --from xer --json", short, 2)

    with ThreadPoolExecutor(2) as pool:
        list(
            pool.map(
                check,
                [encoding for encoding in files if encoding == "standard" or files[encoding] != files["standard"]],
            )
        )
