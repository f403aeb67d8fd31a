"""A peer for `biocodec interop --lines` in DER and unaligned PER, written from X.690 and X.691 alone.

`faulty_peer.py BUG` has that one of BUGS; with no argument it is sound.
"""

import sys

MODULE = """Planted DEFINITIONS AUTOMATIC TAGS ::= BEGIN
Message ::= SEQUENCE {
  level INTEGER (1..100), offset INTEGER OPTIONAL, count INTEGER (10..MAX) OPTIONAL, wide INTEGER (0..7, ...) OPTIONAL,
  step INTEGER (0..200) DEFAULT 5, flag BOOLEAN,
  mode ENUMERATED { off, on, auto } OPTIONAL, grade ENUMERATED { low, high, ... } OPTIONAL,
  pick CHOICE { none NULL, yes BOOLEAN, number INTEGER (0..3) },
  open CHOICE { yes BOOLEAN, ... } OPTIONAL,
  key OCTET STRING (SIZE (2..6)) OPTIONAL, blob OCTET STRING OPTIONAL,
  name VisibleString (SIZE (1..5)) OPTIONAL,
  list SEQUENCE (SIZE (1..3)) OF INTEGER (0..9) OPTIONAL,
  inner SEQUENCE { x INTEGER (-5..5), y BOOLEAN OPTIONAL } OPTIONAL,
  ... }
END"""

# Each with the member that it is to be blamed on.
BUGS = {
    "takes-above-range": "level",
    "takes-below-range": "level",
    "takes-below-open-range": "count",
    "takes-above-item-range": "list[]",
    "takes-long-octets": "key",
    "takes-short-octets": "key",
    "takes-long-text": "name",
    "takes-long-list": "list",
    "takes-empty-list": "list",
    "takes-wrong-character": "name",
    "takes-unlisted-value": "mode",
    "takes-unlisted-alternative": "pick",
    "takes-unlisted-member": "inner",
    "takes-missing-member": "flag",
    "takes-wrong-tag": "Message",
    "refuses-upper-end": "level",
    "refuses-lower-end": "inner.x",
    "refuses-longest": "key",
    "refuses-beyond-root": "wide",
    "refuses-unknown-value": "grade",
    "refuses-unknown-alternative": "open",
    "refuses-unknown-member": "Message",
    "refuses-one-value": "mode",
    "refuses-one-alternative": "pick.none",
    "refuses-last-character": "name",
    "needs-optional-member": "inner.y",
    "maps-unknown-value": "grade",
    "wrong-default": "step",
    "writes-default": "step",
    "true-is-one": "flag",
    "sign-byte-at-32768": "offset",
    "32-bits": "offset",
    "offset-at-256": "count",
    "der-length-at-256": "blob",
    "per-length-at-128": "blob",
    "no-fragments": "blob",
    "drops-empty-string": "blob",
    "crashes-on-minus-129": "offset",
}
BUG = sys.argv[1] if __name__ == "__main__" and len(sys.argv) > 1 else None

# A type is (sort, bounds or parts, extensible). A member is (name, type, default), with ... for a mandatory one.
BOOLEAN, NULL = ("boolean", None, False), ("null", None, False)


def integer(low=None, high=None, extensible=False):
    return ("integer", (low, high), extensible)


MESSAGE = (
    "sequence",
    [
        ("level", integer(1, 100), ...),
        ("offset", integer(), None),
        ("count", integer(10), None),
        ("wide", integer(0, 7, True), None),
        ("step", integer(0, 200), 6 if BUG == "wrong-default" else 5),
        ("flag", BOOLEAN, ...),
        ("mode", ("enumerated", 3, False), None),
        ("grade", ("enumerated", 2, True), None),
        ("pick", ("choice", [NULL, BOOLEAN, integer(0, 3)], False), ...),
        ("open", ("choice", [BOOLEAN], True), None),
        ("key", ("octets", (2, 6), False), None),
        ("blob", ("octets", (0, None), False), None),
        ("name", ("text", (1, 5), False), None),
        ("list", ("list", (1, 3), False), None),
        ("inner", ("sequence", [("x", integer(-5, 5), ...), ("y", BOOLEAN, None)], False), None),
    ],
    True,
)
ITEM = integer(0, 9)


def require(condition, unless=None):
    if not condition and (unless is None or BUG != unless):
        raise ValueError("refused")


def checked(name, kind, value):
    sort, bounds, extensible = kind
    if sort in ("integer", "octets", "text", "list") and not extensible:
        number = value if sort == "integer" else len(value)
        below = {"level": "below-range", "count": "below-open-range", "key": "short-octets", "list": "empty-list"}
        above = {
            "level": "above-range",
            "item": "above-item-range",
            "key": "long-octets",
            "name": "long-text",
            "list": "long-list",
        }
        require(bounds[0] is None or number >= bounds[0], f"takes-{below.get(name)}")
        require(bounds[1] is None or number <= bounds[1], f"takes-{above.get(name)}")
    if sort == "text":
        require(all(32 <= code <= 126 for code in value), "takes-wrong-character")
    if sort == "enumerated" and value >= bounds:
        require(extensible and BUG != "refuses-unknown-value", "takes-unlisted-value")
        return 0 if BUG == "maps-unknown-value" or not extensible else None
    refusals = {
        "refuses-upper-end": lambda: name == "level" and value == 100,
        "refuses-lower-end": lambda: name == "x" and value == -5,
        "refuses-longest": lambda: name == "key" and len(value) == 6,
        "refuses-beyond-root": lambda: name == "wide" and not 0 <= value <= 7,
        "refuses-one-value": lambda: name == "mode" and value == 2,
        "refuses-one-alternative": lambda: name == "pick" and value[0] == 0,
        "refuses-last-character": lambda: name == "name" and b"~" in value,
        "needs-optional-member": lambda: name == "inner" and "y" not in value,
    }
    require(not refusals.get(BUG, bool)())
    if BUG == "crashes-on-minus-129" and (name, value) == ("offset", -129):
        sys.exit(3)
    if BUG == "32-bits" and name == "offset":
        return (value + 2**31) % 2**32 - 2**31
    return None if BUG == "drops-empty-string" and value == b"" else value


def unknown_alternative(extensible):
    require(extensible and BUG != "refuses-unknown-alternative", "takes-unlisted-alternative")
    return None if extensible else (0, True)


def signed(number):
    return number.to_bytes((number + (number < 0)).bit_length() // 8 + 1, "big", signed=True)


def is_written(value, name, default):
    return name in value and value[name] != default


def elements(data):
    while data:
        size, start = data[1], 2
        if size >= 128:
            start += size - 128
            size = int.from_bytes(data[2:start], "big")
        require(start + size <= len(data))
        yield data[0], data[start : start + size]
        data = data[start + size :]


def element(tag, content):
    size = len(content)
    digits = size.to_bytes((size.bit_length() + 7) // 8, "big")
    if BUG == "der-length-at-256" and size == 256 and tag == 0x8B:
        digits = b"\0"
    return bytes([tag, size] if size < 128 else [tag, 128 + len(digits), *digits]) + content


def read_der(name, kind, content):
    sort, parts, extensible = kind
    if sort == "sequence":
        value = {}
        for tag, inner in elements(content):
            if tag & 31 >= len(parts):
                require(extensible and BUG != "refuses-unknown-member", "takes-unlisted-member")
            elif (part := read_der(*parts[tag & 31][:2], inner)) is not None:
                value[parts[tag & 31][0]] = part
        for member, _, default in parts:
            require(default is not ... or member in value, f"takes-missing-{'member' if member == 'flag' else ''}")
            if default is not None:
                value.setdefault(member, default)
    elif sort == "choice":
        ((tag, inner),) = elements(content)
        if tag & 31 >= len(parts):
            return unknown_alternative(extensible)
        value = (tag & 31, read_der("", parts[tag & 31], inner))
    elif sort == "list":
        value = [read_der("item", ITEM, inner) for _, inner in elements(content)]
    elif sort in ("integer", "enumerated"):
        value = int.from_bytes(content, "big", signed=True)
    else:
        value = content != b"\0" if sort in ("boolean", "null") else content
    return checked(name, kind, value)


def write_der(name, kind, value, tag):
    sort, parts, _ = kind
    if sort == "sequence":
        content = b"".join(
            write_der(member, inner, value[member], 0x80 + k)
            for k, (member, inner, default) in enumerate(parts)
            if is_written(value, member, None if BUG == "writes-default" else default)
        )
    elif sort == "choice":
        content = write_der("", parts[value[0]], value[1], 0x80 + value[0])
    elif sort == "list":
        content = b"".join(write_der("", ITEM, item, 2) for item in value)
    elif sort in ("integer", "enumerated"):
        content = signed(value)[BUG == "sign-byte-at-32768" and (name, value) == ("offset", 32768) :]
    elif sort == "boolean":
        content = bytes([value and (1 if BUG == "true-is-one" and name == "flag" else 255)])
    else:
        content = b"" if sort == "null" else value
    return element(tag | 0x20 * (sort in ("sequence", "choice", "list")), content)


class Bits:
    def __init__(self, data):
        self.text, self.at = octets(data), 0

    def take(self, count):
        self.at += count
        require(self.at <= len(self.text))
        return int(self.text[self.at - count : self.at] or "0", 2)

    def counted(self):
        first = self.take(8)
        is_fragment = first >= 192
        require(not is_fragment or BUG != "no-fragments")
        size = (first - 192) * 16384 if is_fragment else first if first < 128 else (first - 128) * 256 + self.take(8)
        return self.take(8 * size).to_bytes(size, "big") + (self.counted() if is_fragment else b"")


def field(number, span):
    return f"{number:0{span.bit_length()}b}" if span else ""


def octets(data):
    return field(int.from_bytes(data, "big"), 256 ** len(data) - 1)


def counted(data):
    size = len(data)
    if size >= 16384:
        part = min(size // 16384, 4)
        return field(192 + part, 255) + octets(data[: part * 16384]) + counted(data[part * 16384 :])
    return (field(size, 255) if size < 128 + (BUG == "per-length-at-128") else field(0x8000 + size, 65535)) + octets(
        data
    )


def read_per(name, kind, bits):
    sort, parts, extensible = kind
    is_extended = extensible and bits.take(1)
    if sort == "sequence":
        present = [default is ... or bits.take(1) for _, _, default in parts]
        read = {
            member: read_per(member, inner, bits) if there else default
            for (member, inner, default), there in zip(parts, present)
        }
        value = {member: part for member, part in read.items() if part is not None}
        for _ in range(is_extended and bin(bits.take(bits.take(7) + 1)).count("1")):
            require(BUG != "refuses-unknown-member")
            bits.counted()
    elif sort == "choice":
        index = len(parts) + bits.take(7) if is_extended else bits.take((len(parts) - 1).bit_length())
        if is_extended:
            bits.counted()
        if index >= len(parts):
            return unknown_alternative(extensible)
        value = (index, read_per("", parts[index], bits))
    elif sort == "enumerated":
        value = parts + bits.take(7) if is_extended else bits.take((parts - 1).bit_length())
    elif sort in ("boolean", "null"):
        value = sort == "null" or bits.take(1) == 1
    elif is_extended or parts[0] is None:
        value = int.from_bytes(bits.counted(), "big", signed=True)
    elif parts[1] is None:
        value = bits.counted() if sort == "octets" else parts[0] + int.from_bytes(bits.counted(), "big")
    else:
        value = parts[0] + bits.take((parts[1] - parts[0]).bit_length())
        if sort == "list":
            value = [read_per("item", ITEM, bits) for _ in range(value)]
        elif sort != "integer":
            value = bytes(bits.take(7 if sort == "text" else 8) for _ in range(value))
    return checked(name, kind, value)


def write_per(kind, value):
    sort, parts, extensible = kind
    if sort == "integer" and (parts[0] is None or extensible and not parts[0] <= value <= parts[1]):
        return "1" * extensible + counted(signed(value))
    if sort == "sequence":
        text = "".join(str(int(is_written(value, name, default))) for name, _, default in parts if default is not ...)
        text += "".join(
            write_per(inner, value[name]) for name, inner, default in parts if is_written(value, name, default)
        )
    elif sort == "choice":
        text = field(value[0], len(parts) - 1) + write_per(parts[value[0]], value[1])
    elif sort in ("enumerated", "boolean", "null"):
        text = field(value, {"boolean": 1, "null": 0}.get(sort, (parts or 1) - 1))
    elif parts[1] is None and sort == "integer":
        distance = (value - parts[0]) * (BUG != "offset-at-256" or value - parts[0] != 256)
        text = counted(distance.to_bytes((distance.bit_length() + 7) // 8 or 1, "big"))
    elif parts[1] is None:
        text = counted(value)
    elif sort == "integer":
        text = field(value - parts[0], parts[1] - parts[0])
    else:
        units = [
            write_per(ITEM, unit) if sort == "list" else field(unit, 127 if sort == "text" else 255) for unit in value
        ]
        text = field(len(value) - parts[0], parts[1] - parts[0]) + "".join(units)
    return "0" * extensible + text


def recode(source, target, data):
    require({source, target} <= {"der", "uper"})
    if source == "der":
        ((tag, content),) = elements(data)
        require(tag == 0x30, "takes-wrong-tag")
    value = read_der("", MESSAGE, content) if source == "der" else read_per("", MESSAGE, Bits(data))
    if target == "der":
        return write_der("", MESSAGE, value, 0x10)
    text = write_per(MESSAGE, value)
    return (int(text, 2) << -len(text) % 8).to_bytes((len(text) + 7) // 8, "big")


if __name__ == "__main__":
    for line in sys.stdin:
        _, _, source, target, digits = line.split(" ")
        try:
            print("ok", recode(source, target, bytes.fromhex(digits)).hex(), flush=True)
        except (ValueError, IndexError):
            print("refused", flush=True)
