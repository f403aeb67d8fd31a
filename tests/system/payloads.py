"""Compressed records by arithmetic (ISO/IEC 19794-7, clause 10), with D.1's header."""

import struct

from support import vector

IDENTIFIERS = {"bzip2": 0, "lzw": 1, "gzip": 2, "deflate": 3, "ppmd": 5, "lzma": 6, "zip": 8}


def d1_differences():
    channels = zip(*struct.iter_unpack(">3H", vector("d1.sdi")[53:-2]))
    return b"".join(struct.pack(f">{len(c)}H", c[0], *(b - a + 32768 for a, b in zip(c, c[1:]))) for c in channels)


def record_with(algorithm, payload, count=475):
    body = (
        vector("d1.sdi")[19:50]
        + count.to_bytes(3, "big")
        + struct.pack(">BI", IDENTIFIERS[algorithm], len(payload))
        + payload
        + b"\0\0"
    )
    return b"SCD\x00020\x00" + struct.pack(">IHBI", len(body) + 19, 1, 0, len(body) + 4) + body


def payload_of(record):
    return record[58:-2]
