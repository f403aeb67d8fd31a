"""Our payloads under the usual tools, and theirs under ours."""

import os
import zlib
from pathlib import Path

from payloads import IDENTIFIERS, d1_differences, payload_of, record_with
from support import VECTORS, FolderTest, biocodec, converted, main, require, run, vector


def ours(algorithm, **options):
    return payload_of(
        biocodec("convert", VECTORS / "d1.sdi", "--to", "compressed", "--compression", algorithm, **options).stdout
    )


class Peers(FolderTest):
    def setUp(self):
        super().setUp()
        require("gzip", "bzip2", "xz", "zip", "unzip", "7zz", "compress")
        self.data = self.write("data", d1_differences()).read_bytes()

    def test_they_open_ours(self):
        for algorithm, command in [
            ("bzip2", "bzip2 -dc ours.bz2"),
            ("lzw", "compress -dc ours.Z"),
            ("gzip", "gzip -dc ours.gz"),
            ("ppmd", "7zz e -so ours.7z"),
            ("lzma", "xz --format=lzma -dc ours.lzma"),
            ("zip", "unzip -p ours.zip"),
            ("zip", "7zz e -so ours.zip"),
        ]:
            self.write(command.split()[-1], ours(algorithm))
            self.assertEqual(run(*command.split()).stdout, self.data, command)
        self.assertIn(b"PPMD", run("7zz", "l", "-slt", "ours.7z").stdout)
        self.assertEqual(zlib.decompress(ours("deflate"), -15), self.data)

    def test_we_open_theirs(self):
        payloads = [("deflate", zlib.compress(self.data)), ("deflate", zlib.compress(self.data, wbits=-15))]
        for algorithm, command in [
            ("bzip2", "bzip2"),
            ("lzw", "compress"),
            ("lzw", "compress -b10"),
            ("gzip", "gzip"),
            ("lzma", "xz -9"),
            ("lzma", "xz --format=lzma"),
        ]:
            payloads.append((algorithm, run(*command.split(), "-c", "data").stdout))
        for algorithm, command in [
            ("ppmd", "7zz a -m0=PPMd a.7z"),
            ("ppmd", "7zz a -m0=PPMd -mx=9 b.7z"),
            ("ppmd", "7zz a -mm=PPMd c.zip"),
            ("zip", "7zz a d.zip"),
            ("zip", "zip e.zip"),
            ("zip", "zip -0 f.zip"),
            ("zip", "zip -fz zip64.zip"),
        ]:
            run(*command.split(), "data")
            payloads.append((algorithm, Path(command.split()[-1]).read_bytes()))
        payloads.append(("zip", run("zip", "-", "data").stdout))
        run("zip", "-z", "e.zip", input=b"a comment")
        payloads.append(("zip", Path("e.zip").read_bytes()))
        for algorithm, payload in payloads:
            self.assertEqual(converted(record_with(algorithm, payload), "--to", "full"), vector("d1.sdi"))

    def test_several_members_and_padding(self):
        for algorithm, tool in [("gzip", "gzip"), ("bzip2", "bzip2"), ("lzma", "xz")]:
            members = [run(tool, "-c", input=part).stdout for part in (self.data[:1001], b"", self.data[1001:])]
            for payload in [b"".join(members), b"".join(members) + bytes(8)]:
                self.assertEqual(run(tool, "-dc", input=payload).stdout, self.data)
                self.assertEqual(converted(record_with(algorithm, payload), "--to", "full"), vector("d1.sdi"))
            for damaged in [b"".join(members)[:-1], b"".join(members) + b"\0\0\0\0junk", members[0]]:
                biocodec("convert", "-", "--to", "full", input=record_with(algorithm, damaged), status=1)

    def test_an_archive_must_hold_one_entry_in_the_stated_method(self):
        self.write("more", "x")
        for algorithm, command in [
            ("zip", "zip a.zip data more"),
            ("ppmd", "7zz a -m0=PPMd b.7z data more"),
            ("ppmd", "7zz a c.7z data"),
        ]:
            run(*command.split())
            archive = next(word for word in command.split() if "." in word)
            biocodec("convert", "-", "--to", "full", input=record_with(algorithm, Path(archive).read_bytes()), status=1)

    def test_a_payload_must_end_where_its_stream_does(self):
        # A .Z stream has no end mark: further bytes are further codes.
        for algorithm in IDENTIFIERS.keys() - {"lzw"}:
            payload = payload_of(vector(f"d1-{algorithm}.scd"))
            twice = "expands to more" if algorithm in ("gzip", "bzip2") else f"{len(payload)} bytes follow"
            for damaged, cause in [
                (payload + b"abc", "3 bytes follow"),
                (payload * 2, twice),
                (payload[:-1], f"bad {algorithm} data"),
            ]:
                result = biocodec("convert", "-", "--to", "full", input=record_with(algorithm, damaged), status=1)
                self.assertIn(cause, result.stderr, algorithm)

    def test_output_does_not_depend_on_the_time_zone_or_locale(self):
        for algorithm in IDENTIFIERS:
            east, west = (
                {**os.environ, "TZ": zone, "LC_ALL": locale}
                for zone, locale in [("XXX-14", "C"), ("XXX+11", "C.UTF-8")]
            )
            self.assertEqual(ours(algorithm, env=east), ours(algorithm, env=west), algorithm)

    def test_only_ppmd_needs_a_temporary_folder(self):
        environment = {**os.environ, "TMPDIR": str(self.folder / "absent")}
        for algorithm in IDENTIFIERS:
            ours(algorithm, env=environment, status=2 if algorithm == "ppmd" else 0)
            biocodec("convert", VECTORS / f"d1-{algorithm}.scd", "--to", "full", env=environment)


if __name__ == "__main__":
    main()
