"""Turns arrays, or a DataFrame, into the column text that a capture file would hold. pandas is never imported."""

from __future__ import annotations

import datetime
import re
from collections.abc import Mapping
from typing import Any

from . import _native
from ._inputs import native_options
from ._problems import Error


def _as_array(values: Any) -> tuple[Any, Any]:
    """The values, and where they are missing."""
    import numpy

    array = numpy.asarray(values)
    missing = numpy.zeros(array.shape, bool) | (values.mask if isinstance(values, numpy.ma.MaskedArray) else False)
    if hasattr(values, "isna"):
        missing = missing | numpy.asarray(values.isna())
    if array.dtype.kind == "O" and array.ndim == 1:
        missing = missing | numpy.array([value is None or value is numpy.ma.masked for value in array], bool)
        first = next(iter(array[~missing]), None)
        if isinstance(first, (datetime.timedelta, datetime.datetime)):
            items = [first if is_missing else item for item, is_missing in zip(array, missing)]
            if getattr(first, "tzinfo", None):
                items = [item.astimezone(datetime.timezone.utc).replace(tzinfo=None) for item in items]
            array = numpy.array(items, "m8[us]" if isinstance(first, datetime.timedelta) else "M8[us]")
    return array, missing | (array != array if array.dtype.kind in "fmM" else False)


def _ticks(times: Any, missing: Any) -> tuple[Any, str]:
    """Whole numbers of the largest unit that loses nothing. Dates count from 1970."""
    import numpy

    if numpy.datetime_data(times.dtype)[0] == "generic":
        raise Error("these times have no unit")
    # A double has no room for the nanoseconds of a date.
    for unit in ["ms", "us"] if times.dtype.kind == "M" else ["ms", "us", "ns"]:
        converted = times.astype(f"{times.dtype.kind}8[{unit}]")
        if (converted == times)[~missing].all():
            break
    return converted.astype("int64"), unit


def _cells(values: Any) -> tuple[list[str], str]:
    """With the unit of their type, if it has one."""
    array, missing = _as_array(values)
    if array.ndim != 1:
        raise Error("the channels must be arrays of one dimension and one length")
    unit = ""
    if array.dtype.kind in "mM":
        array, unit = _ticks(array, missing)
    if array.dtype.kind in "biuf":
        texts = (array.astype(int) if array.dtype.kind == "b" else array).astype(str).tolist()
    else:
        texts = [str(int(value)) if isinstance(value, bool) else _quoted(value) for value in array.tolist()]
    return ["" if is_missing else text for text, is_missing in zip(texts, missing.tolist())], unit


def _quoted(value: Any) -> str:
    return '"' + re.sub(r'[\s"]+', " ", str(value)) + '"'


def _with_unit(name: str, unit: str) -> str:
    """The unit of a column's type counts in the place of one in its name."""
    if not unit or name == "-":
        return name
    return re.sub(r"\s*[(\[].*|[_/ ](s|ms|us|ns)$", "", name) + f" ({unit})"


def _column_options(names: list[str], units: list[str], given: Any) -> tuple[list[str], list[str]]:
    """The header and the option `columns`, each with the units."""
    entries = given.split(",") if isinstance(given, str) else list(given or [])
    if entries and not any("=" in entry for entry in entries):
        return names, [_with_unit(entry, unit) for entry, unit in zip(entries, units + [""] * len(entries))]
    renamed = {old.strip(): new for old, _, new in (entry.partition("=") for entry in entries)}
    unit_of = dict(zip(names, units))
    header = [name if name in renamed else _with_unit(name, unit) for name, unit in zip(names, units)]
    return header, [f"{old}={_with_unit(new, unit_of.get(old, ''))}" for old, new in renamed.items()]


def _decode(text: str, first_line: int, options: Mapping[str, Any]) -> _native.Decoded:
    """An error counts rows from 0, as Python does."""
    try:
        return _native.decode(text.encode(), *native_options({"from_": "csv", **options}))
    except Error as error:
        row = (error.place.line or 0) - first_line
        error.args = (re.sub(r"^line \d+: ", f"row {row}: " if row >= 0 else "", str(error)),)
        raise


def decode_table(table: Any, options: Mapping[str, Any]) -> _native.Decoded:
    is_frame = hasattr(table, "columns") and hasattr(table, "reset_index")
    if is_frame and table.index.dtype.kind in "mM" and table.index.name is None:
        table = table.rename_axis("elapsed" if "time" in table.columns else "time")
    if is_frame and table.index.name is not None and table.index.name not in table.columns:
        table = table.reset_index()
    names = [str(name) for name, _ in table.items()]
    columns = [_cells(values) for _, values in table.items()]
    if len({len(cells) for cells, _ in columns}) != 1:
        raise Error("the channels must be arrays of one dimension and one length")
    rows = ["\t".join(row) for row in zip(*(cells for cells, _ in columns))]
    if not rows:
        raise Error("the channels have no values")
    for number, row in enumerate(rows):
        if not row.strip():
            raise Error(f"row {number}: all its values are missing", "malformed", "malformed")
    units = [unit for _, unit in columns]
    if is_frame:
        header, named = _column_options(names, units, options.get("columns"))
        text = "\n".join(["\t".join(map(_quoted, header)), *rows])
        return _decode(text, 2, {**options, "columns": named or None})
    # One more column shows where a row ends, if its last values are missing.
    named = _column_options(names, units, options.get("columns") or names)[1]
    return _decode("".join(f"{row}\t0\n" for row in rows), 1, {"y_axis": "up", **options, "columns": [*named, "-"]})
