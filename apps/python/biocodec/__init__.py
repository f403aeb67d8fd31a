"""Signature records (ISO/IEC 19794-7, 19794-11) and PAD data (ISO/IEC 30107-2, 39794-1).

Options are those of the command line, with underscores: `from_="pad:uper"`, `sample_rate=200`.
"""

from __future__ import annotations

import json
from typing import Any

from . import _native
from ._calls import assess, decode, diff, encode, inspect, render, signature, transcode, validate
from ._inputs import Data
from ._problems import BiocodecWarning, Error, Place
from ._records import Record, Representation
from ._schema import Path, Schema

__version__ = _native.version
__all__ = [
    "BiocodecWarning",
    "Data",
    "Error",
    "Path",
    "Place",
    "Record",
    "Representation",
    "Schema",
    "assess",
    "compat",
    "decode",
    "diff",
    "encode",
    "inspect",
    "render",
    "signature",
    "transcode",
    "validate",
]


def compat(old: Schema | Path, new: Schema | Path, *, type: str | None = None) -> dict[str, Any]:
    """As `biocodec compat --json`. Each schema is a Schema, its folder, or "builtin".

    type: The one type to compare.
    """

    def native(schema: Schema | Path) -> _native.Schema | None:
        if schema == "builtin":
            return None
        return (schema if isinstance(schema, Schema) else Schema.load(schema))._native

    return dict(json.loads(_native.compat(native(old), native(new), type or "")))
