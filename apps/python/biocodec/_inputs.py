"""Turns data, files and options into the bytes and JSON that the native module takes."""

from __future__ import annotations

import contextlib
import datetime
import json
import os
from collections.abc import Iterator, Mapping
from typing import Any, Protocol, SupportsBytes, Union

from . import _native
from ._problems import Error, current_file
from ._schema import Schema


class OpenFile(Protocol):
    def read(self) -> bytes | str:
        """All that is left."""


Data = Union[bytes, bytearray, memoryview, str, SupportsBytes, "os.PathLike[str]", OpenFile]
"""Bytes, a Record, a pathlib.Path or an open file. A `str` is the content of a text file, and never its name."""


def name_of(data: Any) -> str:
    """Empty unless it is a file."""
    name: Any = data.name if hasattr(data, "read") and hasattr(data, "name") else None
    if isinstance(data, os.PathLike):
        name = data
    return os.fsdecode(name) if isinstance(name, (str, bytes, os.PathLike)) else ""


def content_of(data: Any) -> bytes:
    if isinstance(data, os.PathLike):
        with open(data, "rb") as file:
            return file.read()
    if hasattr(data, "read"):
        # A file that is open as text may hold binary data, or state another encoding.
        is_untouched = hasattr(data, "buffer") and data.seekable() and data.tell() == 0
        data = data.buffer.read() if is_untouched else data.read()
    if isinstance(data, str):
        return data.encode()
    return bytes(data if hasattr(data, "__bytes__") else memoryview(data))


@contextlib.contextmanager
def named(name: str) -> Iterator[None]:
    token = current_file.set(name)
    try:
        yield
    finally:
        current_file.reset(token)


@contextlib.contextmanager
def reading(data: Data) -> Iterator[bytes]:
    """Gives the content. Meanwhile, errors and warnings name the file."""
    try:
        with named(name_of(data)):
            yield content_of(data)
    except Error as error:
        if isinstance(data, str) and "\n" not in data and os.path.isfile(data):
            error.args = (f"{error}; a str is taken as content, so give a file as a pathlib.Path",)
        raise


def plain(value: Any) -> Any:
    """What JSON has for a value that is none of its own."""
    if isinstance(value, (bytes, bytearray, memoryview)):
        return value.hex()
    if isinstance(value, datetime.date):
        return value.isoformat()
    kind = getattr(getattr(value, "dtype", None), "kind", "")
    if kind == "m":
        raise Error("a timedelta64 has a unit, and the number wanted here has none")
    if kind == "M":
        return value.astype("datetime64[ms]").tolist()
    return value.tolist() if hasattr(value, "tolist") else os.fspath(value)


def native_options(options: Mapping[str, Any]) -> tuple[str, _native.Schema | None]:
    given = {key.rstrip("_"): value for key, value in options.items() if value is not None}
    schema = given.pop("schema")._native if isinstance(given.get("schema"), Schema) else None
    if not isinstance(given.get("parameters", ""), str):
        given["parameters"] = content_of(given["parameters"])
    if "xsd" in given:
        given["xsd"] = content_of(given["xsd"]).decode("utf-8-sig")
    return json.dumps(given, default=plain) if given else "", schema
