"""The strict JSON of a certificate, for check.py."""

import json
import re
import sys
from fractions import Fraction
from typing import Any


def need(holds: object, cause: str) -> None:
    if not holds:
        raise ValueError(cause)


def no_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        need(key not in found, f"repeated key {key!a}")
        found[key] = value
    return found


def unsigned(text: str) -> int:
    need(re.fullmatch("[0-9]+", text), f"the number {text:.40} is not an integer")
    return int(text)


def fields(x: Any, name: str, keys: str) -> list[Any]:
    need(isinstance(x, dict), f"{name} is not an object")
    odd = sorted(x.keys() ^ keys.split())
    need(not odd, f"{name} has missing or unknown keys: {odd!a}")
    return [x[key] for key in keys.split()]


def vector(x: Any, name: str, n: int | None = None) -> list[Any]:
    need(isinstance(x, list), f"{name} is not an array")
    need(n in (None, len(x)), f"{name} has {len(x)} entries, not {n}")
    return list(x)


def integer(x: Any, name: str, least: int = 0) -> int:
    # Not isinstance, which would take `true` for 1.
    need(type(x) is int and x >= least, f"{name} is not an integer >= {least}")
    return int(x)


def rational(x: Any, name: str) -> Fraction:
    strict = isinstance(x, str) and re.fullmatch("-?[0-9]+(/0*[1-9][0-9]*)?", x)
    need(strict, f"{name}: {x!a:.40} is not a rational")
    return Fraction(x)


def rationals(x: Any, name: str, n: int | None = None) -> list[Fraction]:
    return [rational(entry, name) for entry in vector(x, name, n)]


def parse(data: bytes) -> Any:
    sys.set_int_max_str_digits(0)
    utf16 = data[:2] in (b"\xff\xfe", b"\xfe\xff")
    return json.loads(
        data.decode("utf-16" if utf16 else "utf-8-sig"),
        object_pairs_hook=no_repeats,
        parse_int=unsigned,
        parse_float=unsigned,
        parse_constant=unsigned,
    )
