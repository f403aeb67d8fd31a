"""What each release wrote still opens, whole."""

from support import ROOT, FolderTest, biocodec, main


class Released(FolderTest):
    def test_every_encoding_still_gives_the_standard_bytes_that_were_written_with_it(self):
        standard_files = 0
        for path in (ROOT / "tests/released").glob("*/*/*"):
            kind = path.parent.name
            if path.suffix not in ([".der"] if kind == "pad" else [".sdi", ".scd", ".compact", ".spd"]):
                continue
            standard_files += 1
            biocodec("validate", path)
            for encoding in ["uper", "der", "xer"] + (["xml"] if kind == "pad" else []):
                result = biocodec("convert", path.with_suffix(f".{encoding}"), "--from", f"{kind}:{encoding}")
                self.assertEqual((result.stdout, result.stderr), (path.read_bytes(), ""))
        self.assertGreaterEqual(standard_files, 12)


if __name__ == "__main__":
    main()
