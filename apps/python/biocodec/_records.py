"""Decoded records."""

from __future__ import annotations

import datetime
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._inputs import native_options
from ._problems import Error
from ._values import encode_value

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


def _counts(name: str, values: ArrayLike) -> list[int]:
    import numpy

    array = numpy.asarray(values)
    is_masked = isinstance(values, numpy.ma.MaskedArray) and numpy.any(values.mask)
    if array.ndim != 1 or array.dtype.kind not in "biuf" or is_masked:
        raise Error(f"the channel {name} must be an array of counts, with none missing")
    is_count = (array == numpy.round(array)) & (array >= -32768) & (array <= 65535)
    if not is_count.all():
        row = int(is_count.argmin())
        raise Error(f"row {row} of the channel {name}: found {array[row]}, expected a whole count that fits 16 bits")
    return list(map(int, array.tolist()))


@dataclass(frozen=True, eq=False)
class Representation:
    """One signing. Its arrays are read-only counts; a scale is counts per unit, or None if unknown.

    `pandas.DataFrame(representation.channels)` makes a table of it.
    """

    channels: dict[str, NDArray[np.int32]]
    scales: dict[str, float | None]

    def physical(self, name: str) -> NDArray[np.float64]:
        """In the units of the record's kind: for a full record mm, s, N and degrees."""
        scale = self.scales[name]
        if scale is None:
            raise Error(f"the channel {name} has no scale")
        return self.channels[name].astype("float64") / scale


class Record:
    """A signature or PAD data. It cannot be changed; `replace` gives an edited copy."""

    __slots__ = ("_decoded",)

    def __init__(self, decoded: _native.Decoded) -> None:
        self._decoded = decoded

    @property
    def kind(self) -> str:
        return self._decoded.kind()

    @property
    def representations(self) -> list[Representation]:
        """For a processed record, the channels are those of its events. PAD data has none."""
        import numpy

        result = []
        for channels in self._decoded.representations():
            arrays = {name: numpy.frombuffer(counts, dtype=numpy.int32) for name, counts, _ in channels}
            result.append(Representation(arrays, {name: scale for name, _, scale in channels}))
        return result

    @property
    def channels(self) -> dict[str, NDArray[np.int32]]:
        """Of the only representation."""
        representations = self.representations
        if len(representations) != 1:
            raise Error(f"this record has {len(representations)} representations")
        return representations[0].channels

    @property
    def value(self) -> Any:
        """All of it as dicts and lists, as JER has it."""
        return json.loads(_native.transcode(bytes(self), "jer", "", None))

    def replace(
        self,
        *,
        channels: Mapping[str, ArrayLike | None] | None = None,
        scales: Mapping[str, float | None] | None = None,
        date: datetime.date | str | None = None,
        device: tuple[int, int] | None = None,
        technology: str | None = None,
        extended_data: bytes | None = None,
        representation: int | None = None,
        members: Mapping[str, Any] | None = None,
    ) -> Record:
        """A copy that keeps all that is not named. Lengths, means and deviations are worked out again.

        channels: New counts by name, or a DataFrame of them. None removes a channel.
        scales: Counts per unit, by name. None makes a scale unknown.
        date, device, technology: As the options of these names.
        extended_data: The new bytes.
        representation: Which one to change, counted from 1, if there are several.
        members: For PAD data: new members of `value`. None removes one.
        """
        header = {"date": date, "device": device, "technology": technology, "representation": representation}
        options = native_options(header)[0]
        given = {} if channels is None else dict(channels.items())
        counts = {name: None if values is None else _counts(name, values) for name, values in given.items()}
        record = self
        if members is not None:
            value = {name: member for name, member in {**self.value, **members}.items() if member is not None}
            if unknown := set(members) - set(self.value) - set(value):
                raise Error(f"there is no member {min(unknown)} to remove")
            record = _restore(encode_value(value, self.kind, {}))
        if not (counts or scales or options or extended_data is not None):
            return record
        return Record(record._decoded.replace(counts, dict(scales or {}), options, extended_data))

    def __bytes__(self) -> bytes:
        return self._decoded.encode()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._decoded.equals(other._decoded)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (bytes(self),)

    def __repr__(self) -> str:
        return f"<biocodec.Record {self.kind}>"

    def _repr_svg_(self) -> str | None:
        """For notebooks."""
        try:
            return _native.render(bytes(self), "", None).decode()
        except Error:
            return None


def _restore(data: bytes) -> Record:
    return Record(_native.decode(data, "", None))
