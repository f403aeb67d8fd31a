"""Decoded records."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native
from ._problems import Error

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Representation:
    """One signing. Its arrays are read-only counts; a scale is counts per unit, or None if unknown."""

    channels: dict[str, NDArray[np.int32]]
    scales: dict[str, float | None]

    def physical(self, name: str) -> NDArray[np.float64]:
        """In the units of the record's kind: for a full record mm, s, N and degrees."""
        scale = self.scales[name]
        if scale is None:
            raise Error(f"the channel {name} has no scale")
        return self.channels[name].astype("float64") / scale


class Record:
    """A signature or PAD data. It cannot be changed; build another with `signature` or `encode`."""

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
