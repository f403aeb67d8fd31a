"""radio_module.py TYPES: prints a synthetic module in the manner of radio signalling. It is always the same.

Its types are extensible sequences of mostly optional members, choices, enumerations, short lists and short strings.
"""

import random
import sys

chance = random.Random(1)


def enumerated() -> str:
    return "ENUMERATED { " + ", ".join(f"n{k}" for k in range(chance.choice([2, 4, 8, 16]))) + " }"


def member_type(below: range, depth: int) -> str:
    roll = chance.random()
    if below and roll < 0.30:
        return f"Setting{chance.choice(below)}"
    if below and roll < 0.37:
        return f"SEQUENCE (SIZE (1..{chance.choice([4, 8, 32])})) OF Setting{chance.choice(below)}"
    if depth == 0 and roll < 0.47:
        return constructed(below, 1)
    number = f"INTEGER (0..{chance.choice([1, 7, 63, 503, 65535])})"
    bits = f"BIT STRING (SIZE ({chance.choice([4, 16, 28])}))"
    leaves = [number, enumerated(), "BOOLEAN", bits, "OCTET STRING (SIZE (1..8))", "NULL"]
    return chance.choices(leaves, [35, 40, 12, 7, 3, 3])[0]


def constructed(below: range, depth: int) -> str:
    is_choice = chance.random() < (0.6 if depth else 0.15)
    parts = []
    for k in range(chance.randint(2, 4 if is_choice or depth else 8)):
        is_optional = not is_choice and chance.random() < 0.4
        parts.append(f"part{k} {member_type(below, depth)}{' OPTIONAL' if is_optional else ''}")
    if chance.random() < 0.4:
        parts.append("...")
    return ("CHOICE" if is_choice else "SEQUENCE") + " {\n    " + ",\n    ".join(parts) + " }"


def main() -> None:
    count = int(sys.argv[1])
    levels = 5
    size = count // levels
    print("Radio DEFINITIONS AUTOMATIC TAGS ::= BEGIN")
    for k in range(count):
        level = k // size
        print(f"Setting{k} ::= {constructed(range(max(level - 1, 0) * size, level * size), 0)}")
    kinds = ", ".join(f"kind{k} Setting{count - 1 - k}" for k in range(16))
    print(f"Signal ::= SEQUENCE {{ turn INTEGER (0..3), body CHOICE {{ {kinds} }} }}\nEND")


if __name__ == "__main__":
    main()
