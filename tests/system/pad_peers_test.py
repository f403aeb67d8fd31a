"""DER against pyasn1 and OpenSSL, and PAD XML against Xerces-C and xmllint."""

import json
import runpy
from pathlib import Path

from abstract_values import Items, Word, to_xer, values_of
from support import ROOT, FolderTest, biocodec, main, missing_peer, require, run


def build(asn1_type, value):
    match value:
        case Word(name, number):
            return asn1_type.clone(name if number is None else number)
        case Items(_, items):
            built = asn1_type.clone().clear()
            built.extend(build(asn1_type.componentType, item) for item in items)
        case dict():
            built = asn1_type.clone().clear()
            for name, member in value.items():
                built[name] = build(asn1_type.componentType[name].asn1Object, member)
        case _:
            return asn1_type.clone(value)
    return built


def holds(decoded, value):
    match value:
        case Word(name, number):
            return decoded.prettyPrint() == name if number is None else int(decoded) == number
        case Items(_, items):
            return len(decoded) == len(items) and all(map(holds, decoded, items))
        case dict():
            members = {name: decoded.getComponentByName(name, None, instantiate=False) for name in decoded}
            return all(
                holds(member, value[name]) if name in value else member is None for name, member in members.items()
            )
    return type(value)(decoded) == value


class Peers(FolderTest):
    def setUp(self):
        super().setUp()
        self.values = values_of("pad")
        for number, value in enumerate(self.values):
            self.write(f"xer/{number}.xer", to_xer("PADData", value))
        biocodec("convert", "xer", "--out-dir", "der", "-q")

    def test_pyasn1(self):
        try:
            from pyasn1.codec.der import decoder, encoder
        except ImportError:
            missing_peer("pyasn1")
        peer = runpy.run_path(ROOT / "examples/peers/pyasn1_pad.py")
        peer["keep_empty_lists"]()
        pad = peer["pad_type"]()
        for number, value in enumerate(self.values):
            ours = Path(f"der/{number}.der").read_bytes()
            decoded, rest = decoder.decode(ours, asn1Spec=pad)
            self.assertTrue(holds(decoded, value) and not rest, number)
            self.assertTrue(
                self.write(f"theirs/{number}.der", encoder.encode(build(pad, value))).read_bytes() == ours, number
            )
        biocodec("convert", "theirs", "--to", "uper", "--out-dir", "from-theirs", "-q")
        biocodec("convert", "xer", "--to", "uper", "--out-dir", "from-values", "-q")
        run("diff", "-r", "from-theirs", "from-values")

    def test_openssl_walks_the_der_of_every_kind(self):
        require("openssl")
        biocodec("vectors", "--out-dir", "kit", "--count", "4")
        for path in [*Path("der").iterdir(), *Path("kit/valid").rglob("*.der")]:
            listing = run("openssl", "asn1parse", "-inform", "DER", "-in", path).stdout
            self.assertEqual(
                (listing.count(b":d=0 "), b"l=inf" in listing, b"BAD " in listing), (1, False, False), path
            )

    def test_both_validators_accept_all_our_xml(self):
        require("xmllint")
        biocodec("convert", "der", "--to", "xml", "--out-dir", "xml", "-q")
        run("xmllint", "--noout", "--nonet", "--schema", ROOT / "xsd/PADdata.xsd", *Path("xml").iterdir())
        # The assertion xml-schema is Xerces-C's verdict.
        report = json.loads(biocodec("validate", "xml", "--json", "--all", status=None).stdout)
        verdicts = [
            entry["verdict"]
            for file in report["files"]
            for entry in file["assertions"]
            if entry["assertion"] == "xml-schema"
        ]
        self.assertEqual(verdicts, ["pass"] * len(self.values))
        biocodec("convert", "xml", "--out-dir", "back", "-q")
        run("diff", "-r", "der", "back")


if __name__ == "__main__":
    main()
