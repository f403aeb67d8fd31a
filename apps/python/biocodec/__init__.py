"""Signature records (ISO/IEC 19794-7, 19794-11) and PAD data (ISO/IEC 30107-2, 39794-1).

Options are those of the command line, with underscores: `from_="pad:uper"`, `sample_rate=200`.
"""

from __future__ import annotations

import datetime
import json
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Union

from . import _native
from ._problems import BiocodecWarning, Error, Place
from ._records import Record, Representation

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

__version__ = _native.version
__all__ = [
    "BiocodecWarning",
    "Error",
    "Place",
    "Record",
    "Representation",
    "Schema",
    "decode",
    "diff",
    "encode",
    "inspect",
    "render",
    "signature",
    "transcode",
    "validate",
]

Data = Union[bytes, bytearray, memoryview, str, Record]
Path = Union[str, "os.PathLike[str]"]


class Schema:
    """Compiled ASN.1 modules, for the option `schema`. That also takes the path of a folder."""

    def __init__(self, native: _native.Schema) -> None:
        self._native = native

    @staticmethod
    def compile(files: Path | Iterable[Path]) -> Schema:
        return Schema(
            _native.Schema.compile(
                [os.fspath(file) for file in ([files] if isinstance(files, (str, os.PathLike)) else files)]
            )
        )

    @staticmethod
    def load(folder: Path) -> Schema:
        return Schema(_native.Schema.load(os.fspath(folder)))

    def save(self, folder: Path) -> None:
        self._native.save(os.fspath(folder))

    @property
    def types(self) -> list[str]:
        return self._native.types()


def _bytes(data: Data) -> bytes:
    if isinstance(data, str):
        return data.encode()
    return bytes(data if isinstance(data, (bytes, Record)) else memoryview(data))


def _plain(value: Any) -> Any:
    if isinstance(value, (bytes, bytearray)):
        return value.hex()
    if isinstance(value, datetime.date):
        return value.isoformat()
    return value.tolist() if hasattr(value, "tolist") else os.fspath(value)


def _options(options: dict[str, Any]) -> tuple[str, _native.Schema | None]:
    schema = options.pop("schema")._native if isinstance(options.get("schema"), Schema) else None
    return (
        json.dumps({key.rstrip("_"): value for key, value in options.items()}, default=_plain) if options else "",
        schema,
    )


def transcode(data: Data, to: str = "standard", **options: Any) -> bytes:
    """As `biocodec convert`. `to` is KIND, ENCODING or KIND:ENCODING."""
    return _native.transcode(_bytes(data), to, *_options(options))


def decode(data: Data, **options: Any) -> Any:
    """A Record; or with the option `type`, that type's value as dicts and lists."""
    if not options and type(data) is bytes:
        return Record(_native.decode(data, "", None))
    if options.get("type"):
        return json.loads(transcode(data, "jer", **options))
    return Record(_native.decode(_bytes(data), *_options(options)))


def encode(value: Any, to: str = "standard", **options: Any) -> bytes:
    """Of a Record, or of a value as JER has it. Lengths, counts and presence bits are worked out."""
    if isinstance(value, Record):
        return transcode(value, to, **options)
    kind = to.split(":")[0] + ":" if ":" in to or to in _native.kinds else ""
    return transcode(json.dumps(value, default=_plain), to, **{"from_": kind + "jer", "recompute": True} | options)


def signature(channels: Mapping[str, ArrayLike], **options: Any) -> Record:
    """A full record from arrays, which are named as columns are: {"x (mm)": ..., "t (ms)": ..., "pressure": ...}."""
    import numpy

    columns = [numpy.asarray(values, dtype=float) for values in channels.values()]
    if len({column.shape for column in columns}) != 1 or columns[0].ndim != 1:
        raise Error("the channels must be arrays of one dimension and one length")
    rows = "".join("\t".join(map(repr, row)) + "\n" for row in zip(*(column.tolist() for column in columns)))
    return Record(
        _native.decode(rows.encode(), *_options({"from_": "csv", "columns": list(channels), "y_axis": "up"} | options))
    )


def inspect(data: Data, **options: Any) -> Any:
    """As `biocodec inspect --json`; with `text=True`, its summary for people."""
    output = _native.inspect(_bytes(data), *_options(options))
    return output.decode() if options.get("text") else json.loads(output)


def validate(data: Data, **options: Any) -> dict[str, Any]:
    """One entry of `biocodec validate --json`, with "conformant" and "findings"."""
    return dict(json.loads(_native.validate(_bytes(data), *_options(options))))


def diff(left: Data, right: Data, **options: Any) -> dict[str, Any]:
    """As `biocodec diff --json`. `from_right` names the second format, if it is another."""
    return dict(json.loads(_native.diff(_bytes(left), _bytes(right), *_options(options))))


def render(data: Data, **options: Any) -> str:
    """An SVG document."""
    return _native.render(_bytes(data), *_options(options)).decode()
