"""The functions that take options. tools/generate/python_calls.cpp writes them from the table of options."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NoReturn, Protocol, overload

from . import _work
from ._inputs import Data
from ._records import Record
from ._schema import Path, Schema

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


class DataFrame(Protocol):
    """As much of pandas' as shows that it is one."""

    def reset_index(self) -> Any:
        """A copy with the index as a column."""


# `**other` lets a type checker refuse any other option, and leaves the error for one to the library.
# begin python-calls: made by the target `lists`
def transcode(
    data: Data,
    to: str = "standard",
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    compression: Literal["bzip2", "lzw", "gzip", "deflate", "ppmd", "lzma", "zip", "smallest"] | None = None,
    wrap: Literal["cbeff-xml", "cbeff-tlv"] | None = None,
    representation: int | None = None,
    smoothing: int | None = None,
    source_units: Literal["mm", "m"] | None = None,
    raw: bool | None = None,
    **other: NoReturn,
) -> bytes:
    """As `biocodec convert`. `to` is KIND, ENCODING or KIND:ENCODING.

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    compression: bzip2, lzw, gzip, deflate, ppmd, lzma, zip, smallest (default deflate).
    wrap: cbeff-xml, cbeff-tlv: put each record into that container.
    representation: Keep or draw only this one, counted from 1.
    smoothing: Samples in the moving average for turning points; odd (default 3).
    source_units: What the scales of a 2007 record count per (default m).
    raw: CSV holds counts instead of physical values.
    """
    return _work.transcode(locals())


@overload
def decode(
    data: Data,
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    **other: NoReturn,
) -> Record:
    ...


@overload
def decode(
    data: Data,
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    **other: NoReturn,
) -> Any:
    ...


def decode(
    data: Data,
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    **other: NoReturn,
) -> Any:
    """A Record; or with the option `type`, that type's value as dicts and lists.

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    """
    return _work.decode(locals())


def encode(
    value: Any,
    to: str = "standard",
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    compression: Literal["bzip2", "lzw", "gzip", "deflate", "ppmd", "lzma", "zip", "smallest"] | None = None,
    wrap: Literal["cbeff-xml", "cbeff-tlv"] | None = None,
    representation: int | None = None,
    smoothing: int | None = None,
    source_units: Literal["mm", "m"] | None = None,
    raw: bool | None = None,
    **other: NoReturn,
) -> bytes:
    """Of a Record, or of a value as JER has it. Lengths, counts and presence bits are worked out.

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    compression: bzip2, lzw, gzip, deflate, ppmd, lzma, zip, smallest (default deflate).
    wrap: cbeff-xml, cbeff-tlv: put each record into that container.
    representation: Keep or draw only this one, counted from 1.
    smoothing: Samples in the moving average for turning points; odd (default 3).
    source_units: What the scales of a 2007 record count per (default m).
    raw: CSV holds counts instead of physical values.
    """
    return _work.encode(locals())


def signature(
    channels: Mapping[str, ArrayLike] | DataFrame,
    *,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    **other: NoReturn,
) -> Record:
    """A full record from a DataFrame, or from arrays that are named as columns are: "x (mm)", "pressure".

    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    """
    return _work.signature(locals())


def inspect(
    data: Data,
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    source_units: Literal["mm", "m"] | None = None,
    text: bool | None = None,
    fields: bool | None = None,
    **other: NoReturn,
) -> Any:
    """As `biocodec inspect --json`.

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    source_units: What the scales of a 2007 record count per (default m).
    text: Give the summary that people read, in place of JSON.
    fields: List every field with its offset and bytes.
    """
    return _work.inspect(locals())


def validate(
    data: Data,
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    all: bool | None = None,
    xsd: Data | None = None,
    **other: NoReturn,
) -> dict[str, Any]:
    """One entry of `biocodec validate --json`, with "conformant" and "findings".

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    all: List every assertion with its verdict.
    xsd: Check PAD XML against this schema instead of ours.
    """
    return _work.validate(locals())


def diff(
    left: Data,
    right: Data,
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    from_right: str | None = None,
    **other: NoReturn,
) -> dict[str, Any]:
    """As `biocodec diff --json`.

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    from_right: The format of the second input, if it is another.
    """
    return _work.diff(locals())


def render(
    data: Data,
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    representation: int | None = None,
    smoothing: int | None = None,
    source_units: Literal["mm", "m"] | None = None,
    events: bool | None = None,
    channels: bool | None = None,
    **other: NoReturn,
) -> str:
    """An SVG document.

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    representation: Keep or draw only this one, counted from 1.
    smoothing: Samples in the moving average for turning points; odd (default 3).
    source_units: What the scales of a 2007 record count per (default m).
    events: Mark pen-down, pen-up and turning points.
    channels: Plot the channels against time.
    """
    return _work.render(locals())


def assess(
    signatures: Data | Iterable[Data],
    *,
    from_: str | None = None,
    schema: Schema | Path | None = None,
    type: str | None = None,
    recompute: bool | None = None,
    allow_trailing: bool | None = None,
    parameters: Data | None = None,
    record: int | None = None,
    columns: str | Sequence[str] | None = None,
    scale: Mapping[str, float] | None = None,
    json_path: str | None = None,
    dpi: float | None = None,
    sample_rate: float | None = None,
    y_axis: Literal["up", "down"] | None = None,
    date: datetime.date | str | None = None,
    device: Sequence[int] | None = None,
    technology: Literal["unknown", "electromagnetic", "semiconductor", "acceleration-pen", "optical-pen"] | None = None,
    max_input_size: int | None = None,
    max_samples: int | None = None,
    max_decompressed_size: int | None = None,
    max_decompressor_memory: int | None = None,
    max_xml_depth: int | None = None,
    max_json_depth: int | None = None,
    source_units: Literal["mm", "m"] | None = None,
    min_samples: int | None = None,
    min_loops: int | None = None,
    max_variability: float | None = None,
    **other: NoReturn,
) -> dict[str, Any]:
    """As `biocodec assess --json`, for one person's signatures. It is no verifier.

    from_: The input's format, where its content does not show it.
    schema: A schema that `biocodec compile` has made.
    type: The type of that schema that is the record.
    recompute: Work out lengths, counts and presence bits instead of checking them.
    allow_trailing: Allow, and report, bytes after a message in DER or PER.
    parameters: A compact parameters object (B1): describes bare data, or limits a compact target.
    record: Of a container, counted from 1.
    columns: Names in order (x,y,t(ms),-,f), or renamings (Druck=f,Notiz=-).
    scale: Counts per mm, s, N or degree (x=40,y=40).
    json_path: Which array is the signature, as in forms[2].ink.
    dpi: Pixels per inch of X and Y.
    sample_rate: For a file with no time column.
    y_axis: Which way the file's Y grows.
    date: The capture date, in ISO 8601; UTC unless it has an offset.
    device: The capture device's identifiers.
    technology: unknown, electromagnetic, semiconductor, acceleration-pen, optical-pen.
    max_input_size: Bytes in an input (default 256M).
    max_samples: Samples, events or list items in a record (default 2000000).
    max_decompressed_size: Bytes that a record's payloads expand to (default 32M).
    max_decompressor_memory: Bytes of dictionary or model for a payload (default 256M).
    max_xml_depth: Levels of XML (default 32; under a schema of your own, 256).
    max_json_depth: Levels of JSON (default 32; under a schema of your own, 256).
    source_units: What the scales of a 2007 record count per (default m).
    min_samples: Samples in contact (default 50).
    min_loops: Closed loops (default 1).
    max_variability: Distance from the median signature (default 0.25).
    """
    return _work.assess(locals())


# end python-calls
