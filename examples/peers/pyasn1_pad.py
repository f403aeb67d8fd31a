"""A peer for `biocodec interop` on pyasn1: PAD data in DER.

    biocodec interop --lines --peer "python3 pyasn1_pad.py" --kind pad
"""

import os
import sys
from collections.abc import Callable
from typing import Any

from pyasn1.codec.der import decoder, encoder  # type: ignore[import]
from pyasn1.error import PyAsn1Error  # type: ignore[import]
from pyasn1.type import char, constraint, namedtype, namedval, tag, univ, useful  # type: ignore[import]


def members(is_optional: Callable[[str], bool], **types: Any) -> Any:
    named = []
    for number, (name, member) in enumerate(types.items()):
        tagged = member.subtype(implicitTag=tag.Tag(tag.tagClassContext, tag.tagFormatSimple, number))
        named.append((namedtype.OptionalNamedType if is_optional(name) else namedtype.NamedType)(name, tagged))
    return univ.Set(componentType=namedtype.NamedTypes(*named))


def identifier() -> Any:
    return univ.OctetString().subtype(subtypeSpec=constraint.ValueSizeConstraint(2, 2))


def block(**types: Any) -> Any:
    return members(lambda name: name == "serialNumber", vendorId=identifier(), **types)


def words(names: str, first: int = 0) -> Any:
    return univ.Enumerated(
        namedValues=namedval.NamedValues(*((word, n) for n, word in enumerate(names.split(), first)))
    )


def pad_type() -> Any:
    """ISO/IEC 30107-2, A.1.2, written anew, as pyasn1 has no compiler."""
    return members(
        lambda name: True,
        padDecision=words("failure-to-compute no-attack attack", -1),
        padScoreBlockSequence=univ.SequenceOf(componentType=block(mechanismId=identifier(), padScore=univ.Integer())),
        padExtendedDataSequence=univ.SequenceOf(componentType=block(mechanismId=identifier(), data=univ.OctetString())),
        captureContext=words("enrolment verification identification"),
        supervisionLevel=words("unknown controlled assisted observed unattended"),
        riskLevel=univ.Integer(),
        criteriaCategory=words("unknown individual common"),
        padParameter=char.PrintableString(),
        padChallenge=univ.SequenceOf(componentType=char.PrintableString()),
        padDataCaptureDateTime=useful.GeneralizedTime(),
        captureDevice=block(modelId=identifier(), serialNumber=char.PrintableString()),
    ).subtype(implicitTag=tag.Tag(tag.tagClassApplication, tag.tagFormatConstructed, 98))


def keep_empty_lists() -> None:
    """pyasn1 would leave out an optional list that is present but empty."""
    lists = encoder.typeMap[univ.SequenceOf.typeId]
    for name in ("encode", "encodeValue"):
        setattr(
            lists,
            name,
            lambda *given, method=getattr(lists, name), **options: method(*given, **options | {"ifNotEmpty": False}),
        )


def recode(task: list[str], data: bytes) -> bytes:
    if task != ["PADData", "der", "der"]:
        raise PyAsn1Error("only PADData in DER")
    value, rest = decoder.decode(data, asn1Spec=pad_type())
    if rest:
        raise PyAsn1Error("bytes follow the value")
    return bytes(encoder.encode(value))


def serve_lines() -> None:
    for line in sys.stdin:
        _, *task, digits = line.split(" ")
        try:
            print("ok", recode(task, bytes.fromhex(digits)).hex(), flush=True)
        except PyAsn1Error as error:
            print("refused", ascii(str(error)[:200]), flush=True)


def main() -> None:
    keep_empty_lists()
    if os.environ.get("BIOCODEC_PROTOCOL") == "lines":
        return serve_lines()
    task = [os.environ[f"BIOCODEC_{name}"] for name in ("TYPE", "FROM", "TO")]
    try:
        sys.stdout.buffer.write(recode(task, sys.stdin.buffer.read()))
    except PyAsn1Error as error:
        sys.exit(str(error)[:200])


if __name__ == "__main__":
    main()
