"""Errors and warnings."""

import json
import sys
import warnings
from contextvars import ContextVar
from dataclasses import dataclass
from types import FrameType


current_file: ContextVar[str] = ContextVar("current_file", default="")
"""The name that errors and warnings start with."""


@dataclass(frozen=True)
class Place:
    """Binary input has an offset, and text a line."""

    path: str = ""
    offset: int | None = None
    line: int | None = None
    column: int | None = None


class Error(Exception):
    """The category is truncated, malformed, unsupported, over_limit, unrepresentable, usage or system."""

    def __init__(self, message: str, category: str = "usage", code: str = "usage", place: Place = Place()) -> None:
        super().__init__(message)
        self.category, self.code, self.place = category, code, place


class BiocodecWarning(UserWarning):
    """Something that was lost, guessed or tolerated."""

    def __init__(self, message: str, code: str = "", place: Place = Place()) -> None:
        super().__init__(message)
        self.code, self.place = code, place


def report(diagnostics: str, error: str) -> None:
    """The native module calls this. A warning is laid at the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    start = f"{current_file.get()}: " if current_file.get() else ""
    for said in json.loads(diagnostics):
        warnings.warn(BiocodecWarning(start + said["message"], said["code"], Place(**said["place"])), stacklevel=level)
    if error:
        said = json.loads(error)
        raise Error(start + said["message"], said["category"], said["code"], Place(**said["place"]))
