"""Encodes a value of dicts and lists, by way of JER."""

from __future__ import annotations

import json
import re
import warnings
from collections.abc import Iterator, Mapping
from typing import Any

from . import _native
from ._inputs import native_options, plain
from ._problems import Error


def _bytes_in(value: Any, key: str = "") -> Iterator[tuple[str, str]]:
    """The name of each member that is bytes, and its first digits."""
    if isinstance(value, (bytes, bytearray, memoryview)):
        yield key, value.hex()[:16]
    elif isinstance(value, Mapping):
        for name, member in value.items():
            yield from _bytes_in(member, name)
    elif isinstance(value, (list, tuple)):
        for item in value:
            yield from _bytes_in(item, key)


def _refuse_bytes_as_text(value: Any, jer: bytes, options: Mapping[str, Any]) -> None:
    """JER writes bytes as a string of digits, which a text member would take as they stand."""
    given = set(_bytes_in(value))
    if not given:
        return
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        fields = json.loads(_native.inspect(jer, *native_options({**options, "fields": True})))["fields"]
    for field in fields:
        key, start = re.sub(r".*\.|\[\d+]", "", field["path"]), field["value"].strip('"')[:16]
        if field.get("is_text") and {(key, start), ("", start)} & given:
            raise Error(f"{field['path']}: found bytes, expected text; decode them to a str", "malformed", "malformed")


def encode_value(value: Any, to: str, options: Mapping[str, Any]) -> bytes:
    kind = to.split(":")[0] + ":" if ":" in to or to in _native.kinds else ""
    options = {"from_": kind + "jer", "recompute": True, **options}
    jer = json.dumps(value, default=plain).encode()
    encoded = _native.transcode(jer, to, *native_options(options))
    _refuse_bytes_as_text(value, jer, options)
    return encoded
