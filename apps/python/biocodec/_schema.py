"""Schemas of one's own."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Union

from . import _native

Path = Union[str, "os.PathLike[str]"]


class Schema:
    """Compiled ASN.1 modules, for the option `schema`. That also takes the path of a folder."""

    def __init__(self, native: _native.Schema) -> None:
        self._native = native

    @staticmethod
    def compile(files: Path | Iterable[Path]) -> Schema:
        """As `biocodec compile`: modules or folders of them, and perhaps an XSD and a names.map."""
        paths = [files] if isinstance(files, (str, os.PathLike)) else files
        return Schema(_native.Schema.compile([os.fspath(path) for path in paths]))

    @staticmethod
    def load(folder: Path) -> Schema:
        """A folder that `save` or `biocodec compile` has written."""
        return Schema(_native.Schema.load(os.fspath(folder)))

    def save(self, folder: Path) -> None:
        self._native.save(os.fspath(folder))

    @property
    def types(self) -> list[str]:
        """The names that the option `type` takes."""
        return self._native.types()
