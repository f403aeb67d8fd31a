"""Every command on every kind that the program's help lists."""

import re

from crossing import cross
from support import PROGRAM, FolderTest, biocodec, main


class Combinations(FolderTest):
    def test_every_command_kind_and_encoding(self):
        kinds = re.search(r"KIND +(.*)", biocodec("--help").stdout.decode().split("KIND:ENCODING\n")[1])[1].split(", ")
        self.assertGreaterEqual(len(kinds), 6)
        for kind in kinds:
            with self.subTest(kind):
                cross(self, PROGRAM, kind)


if __name__ == "__main__":
    main()
