"""What the functions of _calls.py do. Each gets its arguments and options as one dict."""

from __future__ import annotations

import itertools
import json
import operator
from typing import Any

from . import _native
from ._inputs import content_of, name_of, named, native_options, reading
from ._problems import Error
from ._records import Record
from ._tables import decode_table
from ._values import encode_value

Arguments = dict[str, Any]


def _options(arguments: Arguments, *positional: str) -> Arguments:
    given = {key: value for key, value in arguments.items() if value is not None and key not in positional}
    return dict(given.pop("other"), **given)


def transcode(arguments: Arguments) -> bytes:
    with reading(arguments["data"]) as content:
        return _native.transcode(content, arguments["to"], *native_options(_options(arguments, "data", "to")))


def decode(arguments: Arguments) -> Any:
    data = arguments["data"]
    # Sorting the options takes as long as decoding a signature. With none, only `data` and `other` are set.
    given = sum(map(operator.is_not, arguments.values(), itertools.repeat(None)))
    if given == 2 and not arguments["other"] and type(data) is bytes:
        return Record(_native.decode(data, "", None))
    options = _options(arguments, "data")
    with reading(data) as content:
        if options.get("type"):
            return json.loads(_native.transcode(content, "jer", *native_options(options)))
        return Record(_native.decode(content, *native_options(options)))


def encode(arguments: Arguments) -> bytes:
    value, to, options = arguments["value"], arguments["to"], _options(arguments, "value", "to")
    if isinstance(value, Record):
        return _native.transcode(bytes(value), to, *native_options(options))
    return encode_value(value, to, options)


def signature(arguments: Arguments) -> Record:
    return Record(decode_table(arguments["channels"], _options(arguments, "channels")))


def inspect(arguments: Arguments) -> Any:
    with reading(arguments["data"]) as content:
        output = _native.inspect(content, *native_options(_options(arguments, "data")))
    return output.decode() if arguments["text"] else _with_file(json.loads(output), arguments["data"])


def _with_file(result: dict[str, Any], data: Any) -> dict[str, Any]:
    return {**result, "file": name_of(data)} if "file" in result and name_of(data) else result


def validate(arguments: Arguments) -> dict[str, Any]:
    with reading(arguments["data"]) as content:
        output = _native.validate(content, *native_options(_options(arguments, "data")))
    return _with_file(json.loads(output), arguments["data"])


def diff(arguments: Arguments) -> dict[str, Any]:
    options = _options(arguments, "left", "right")
    left, right = content_of(arguments["left"]), content_of(arguments["right"])
    try:
        return dict(json.loads(_native.diff(left, right, *native_options(options))))
    except Error as error:
        # Only the left can fail against itself.
        with named(name_of(arguments["left"])):
            _native.diff(left, left, *native_options({**options, "from_right": None}))
        if name_of(arguments["right"]):
            error.args = (f"{name_of(arguments['right'])}: {error}",)
        raise


def render(arguments: Arguments) -> str:
    with reading(arguments["data"]) as content:
        return _native.render(content, *native_options(_options(arguments, "data"))).decode()


def assess(arguments: Arguments) -> dict[str, Any]:
    inputs, (options, schema) = arguments["signatures"], native_options(_options(arguments, "signatures"))
    is_one = isinstance(inputs, (str, bytes, bytearray, memoryview)) or hasattr(inputs, "read")
    enrolment = _native.Enrolment(options)
    for number, data in enumerate([inputs] if is_one or not hasattr(inputs, "__iter__") else inputs):
        with reading(data) as content:
            enrolment.add(name_of(data) or str(number), _native.decode(content, options, schema))
    return dict(json.loads(enrolment.assess()))
