#!/usr/bin/env python3
"""Compares GS1 element strings and Digital Links with zint, BWIPP and biip, on seeded random values."""

import functools
import itertools
import random
import re
import string
import sys
from collections.abc import Iterable
from pathlib import Path
from urllib.parse import quote

import numpy as np
import zint
from biip.gs1_digital_link_uris import GS1DigitalLinkURI
from biip.gs1_messages import GS1Message
from stdnum.ean import calc_check_digit

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.builders import evaluate_for_lines
from lib.common import SCRIPTS, Cases, node, report
from lib.readers import read_modules

RANDOM = random.Random(1)
# GS1 assigned these identifiers after the release of the zint in requirements.txt.
NEWER_IDENTIFIERS = {"717", "8040", "8041", "8042", "8043"}
# For these identifiers, the comparison starts at this length. zint reports a shorter value as malformed, while we
# report it as too short.
FIRST_COMPARED_LENGTH = {
    "401": 4,
    "7023": 4,
    "8004": 4,
    "8007": 5,
    "8010": 4,
    "8013": 3,
    "8014": 3,
    "8110": 71,
    "8112": 71,
}
# BWIPP's errors for what docs/payloads.md lists as not checked.
NOT_CHECKED = re.compile("UnknownCurrency|unknownPackageType|GS1coupon")
# Each primary key of a Digital Link, with its possible lists of qualifiers.
PRIMARY_KEYS = {"01": ["22 10 21", "235"], "8006": ["22 10 21"], "414": ["254", "7040"], "415": ["8020"]}
PRIMARY_KEYS |= {"417": ["7040"], "8004": ["7040"], "8010": ["8011"], "8017": ["8019"], "8018": ["8019"]}
PRIMARY_KEYS |= {key: [""] for key in ("00", "253", "255", "401", "402", "8003", "8013")}


def texts(inputs: Iterable[str]) -> list[str]:
    return evaluate_for_lines("Gs1::new(line).text()", inputs)


def links(inputs: Iterable[str]) -> list[str]:
    return evaluate_for_lines('Gs1::new(line).digital_link("https://id.gs1.org").text()', inputs)


def bwipp_errors(inputs: Iterable[str]) -> list[str]:
    """BWIPP's error for each input, or an empty string. It follows GS1's Barcode Syntax Dictionary."""
    return node(SCRIPTS / "lib/bwipp.js", stdin="\n".join(inputs).encode()).decode().split("\n")[:-1]


def digits(count: int) -> str:
    return "".join(RANDOM.choices(string.digits, k=count))


def with_check_digit(length: int) -> str:
    start = "0" + digits(length - 2)
    return f"{start}{calc_check_digit(start)}"


def zint_symbol(bracketed: str) -> zint.Symbol | str:
    """Returns zint's symbol, or its error message."""
    symbol = zint.Symbol()
    symbol.symbology, symbol.input_mode = zint.Symbology.QRCODE, zint.InputMode.GS1
    symbol.warn_level = zint.WarningLevel.FAIL_ALL
    try:
        symbol.encode(bracketed)
    except RuntimeError as error:
        return str(error)
    return symbol


def zint_error(bracketed: str) -> str:
    symbol = zint_symbol(bracketed)
    return symbol if isinstance(symbol, str) else ""


def identifier_table() -> Cases:
    """Every identifier, at every length, and with a letter at either end."""
    numbers = [f"{number:02}" for number in range(10_000) if str(number) not in NEWER_IDENTIFIERS]
    assigned = []
    for number, text in zip(numbers, texts(f"[{number}]1" for number in numbers), strict=True):
        is_assigned = "no application identifier" not in text
        yield f"({number})", is_assigned == ("Invalid AI" not in zint_error(f"[{number}]1"))
        assigned += [number] * is_assigned
    # The seventh character of a temperature is its sign.
    inputs = [
        f"[{number}]" + ("111111-" if number.startswith("433") else "1").ljust(length, "1")[:length]
        for number in assigned
        for length in range(FIRST_COMPARED_LENGTH.get(number, 1), 92)
    ]
    right_length = []
    for bracketed, text in zip(inputs, texts(inputs), strict=True):
        has_length = not any(cause in text for cause in ("too short", "too long", "zeros in front", "minus"))
        yield bracketed, has_length == ("data length" not in zint_error(bracketed))
        right_length += [bracketed] * has_length
    # Put a letter first and then last in each identifier's longest value. We must accept it exactly where zint does.
    longest = {bracketed.split("]")[0]: bracketed.split("]")[1] for bracketed in right_length}
    inputs = [f"{start}]{value}" for start, full in longest.items() for value in ("A" + full[1:], full[:-1] + "A")]
    for bracketed, text in zip(inputs, texts(inputs), strict=True):
        error = zint_error(bracketed)
        # zint names only its first error, and may not have reached the letter.
        if not error or "'A'" in error:
            wants_digit = "Non-numeric" in error or "in sequence" in error
            yield f"{bracketed}: {error}", ("'A'" in text) == wants_digit


def labels() -> Cases:
    """Random labels, many of them invalid. If zint refuses one we must too, and otherwise its symbol holds our text.

    (235) is left out: zint puts no separator after it, although it is not on GS1's list of predefined lengths.
    """

    def element() -> str:
        date = f"{digits(2)}{RANDOM.randrange(14):02}{RANDOM.randrange(33):02}"
        text = "".join(RANDOM.choices("AB12ab!\"&'()*+,-./:;<=>?_" * 3 + "#$@ ", k=RANDOM.randint(1, 20)))
        choices = [f"[01]0{digits(13)}", f"[00]{digits(18)}", f"[414]{digits(13)}", f"[402]{digits(17)}"]
        choices += [f"[17]{date}", f"[7003]{date}{RANDOM.randrange(26):02}{RANDOM.randrange(64):02}"]
        choices += [f"[10]{text}", f"[21]{text}", f"[240]{text}", f"[3103]{digits(6)}", f"[8005]{digits(6)}"]
        return RANDOM.choice([*choices, f"[37]{digits(3)}", f"[3922]{digits(4)}", "[422]276", "[20]07"])

    def label() -> str:
        # Use each identifier only once, because zint allows one to have two values and we do not.
        elements = (element() for _ in range(RANDOM.randint(1, 3)))
        return "".join({element.split("]")[0]: element for element in elements}.values())

    inputs = [label() for _ in range(3000)]
    for bracketed, text in zip(inputs, texts(inputs), strict=True):
        symbol = zint_symbol(bracketed)
        if isinstance(symbol, str):
            yield f"{bracketed}: {symbol}", text.startswith("error")
        else:
            bits = np.unpackbits(np.array(symbol.encoded_data, dtype=np.uint8), axis=1, bitorder="little")
            yield f"{bracketed}: {text}", read_modules(bits[: symbol.rows, : symbol.width]) == text


@functools.cache
def sample_values() -> dict[str, str]:
    """For each assigned identifier, the first value in the list below that our builder accepts."""
    values = ["95011", "301231", "3012312359", "20301231", "203012312359", "276", "2761", "9781", "DE", "1AB_", "1/2"]
    values += [with_check_digit(length) for length in (13, 14, 17, 18)] + ["095011015300030203", "00010000100191"]
    values += ["1987654Ad4X4bL5ttr2310c2K", "NO9386011117947", "10", "1", *("1" * length for length in (15, 20, 32))]
    numbers = [f"{number:02}" for number in range(10_000)]
    results = texts(f"({number})1" for number in numbers)
    assigned = [number for number, text in zip(numbers, results, strict=True) if "no application" not in text]
    pairs = list(itertools.product(assigned, reversed(values)))
    results = texts(f"({number}){value}" for number, value in pairs)
    samples = {number: value for (number, value), text in zip(pairs, results, strict=True) if "error" not in text}
    if missing := set(assigned) - set(samples):
        sys.exit(f"No sample value fits {sorted(missing)}")
    # BWIPP checks currencies and package types against lists that we do not have, so use real ones.
    return samples | {number: "9781" for number in samples if number[:3] in ("391", "393")} | {"7041": "BX"}


def representative_identifiers() -> list[str]:
    """All identifiers, without most of the many measurements that share one format."""
    return [number for number in sample_values() if not re.fullmatch(r"3[1-6][1-9]\d|3\d\d[124-9]", number)]


def value_rules() -> Cases:
    """A valid value of each identifier, with one or two characters changed."""

    def changed(value: str) -> str:
        place = RANDOM.randrange(len(value) + 1)
        return value[:place] + RANDOM.choice(["", *"0123456789" * 2, *"%/-.AFaz"]) + value[place + 1 :]

    inputs = []
    for number in representative_identifiers():
        value = sample_values()[number]
        inputs += [f"({number}){RANDOM.choice([value, changed(value)])}"]
        inputs += [f"({number}){changed(RANDOM.choice([value, changed(value)]))}" for _ in range(40)]
    inputs += [f"(422){number:03}" for number in range(1000)] + [f"(7241){number:02}" for number in range(100)]
    # We also accept XK for Kosovo.
    inputs += [f"(4307){a}{b}" for a in string.ascii_uppercase for b in string.ascii_uppercase if a + b != "XK"]
    for bracketed, text, error in zip(inputs, texts(inputs), bwipp_errors(inputs), strict=True):
        # A company prefix has at least four digits, but BWIPP checks only the first two.
        has_short_prefix = re.match(r"\((401|7023|8004|8010)\)\d\d(?!\d\d)", bracketed)
        if not NOT_CHECKED.search(error) and not has_short_prefix:
            yield f"{bracketed}: {text}, but {error}", text.startswith("error") == bool(error)


def pairs() -> Cases:
    """Every two identifiers together. Coupons are left out, since their sample values are not valid for BWIPP."""
    numbers = [number for number in representative_identifiers() if number not in ("8110", "8112")]
    inputs = ["".join(pair) for pair in itertools.combinations((f"({n}){sample_values()[n]}" for n in numbers), 2)]
    results = evaluate_for_lines('Gs1::new(line).check().map(|()| "")', inputs)
    for bracketed, ours, theirs in zip(inputs, results, bwipp_errors(inputs), strict=True):
        yield f"{bracketed}: {ours}, but {theirs}", bool(ours) == bool(theirs)


def link_attributes() -> Cases:
    """Which identifiers the query of a link can hold."""
    key = with_check_digit(17)
    elements = [(number, value) for number, value in sample_values().items() if number != "402"]
    urls = [f"https://id.gs1.org/402/{key}?{number}={quote(value, safe='')}" for number, value in elements]
    ours = links(f"(402){key}({number}){value}" for number, value in elements)
    for url, link, error in zip(urls, ours, bwipp_errors(urls), strict=True):
        yield f"{url}: {link}", link.startswith("error") if "InvalidDataAttribute" in error else link == url


def random_links() -> Cases:
    """biip must read our link as the elements that went in, and write the same link for them."""

    def value(number: str) -> str:
        if number in ("10", "21", "22", "235", "240", "254", "400", "8020", "99"):
            return "".join(RANDOM.choices("ABab12!\"%&'()*+,-./:;<=>?_", k=RANDOM.randint(3, 20)))
        lengths = {"00": 18, "01": 14, "402": 17, "414": 13, "415": 13, "417": 13, "8017": 18, "8018": 18}
        return with_check_digit(lengths[number]) if number in lengths else sample_values()[number]

    cases = []
    for _ in range(2000):
        key = RANDOM.choice(list(PRIMARY_KEYS))
        qualifiers = [n for n in RANDOM.choice(PRIMARY_KEYS[key]).split() if key == "415" or RANDOM.random() < 0.7]
        attributes = RANDOM.sample(["11", "17", "240", "30", "3103", "3922", "400", "422", "99"], RANDOM.randrange(4))
        numbers = [key, *qualifiers, *attributes]
        cases.append({number: value(number) for number in RANDOM.sample(numbers, len(numbers))})
    ours = links("".join(f"[{number}]{value}" for number, value in case.items()) for case in cases)
    for case, link, error in zip(cases, ours, bwipp_errors(ours), strict=True):
        read = {element.ai.ai: element.value for element in GS1DigitalLinkURI.parse(link).element_strings}
        message = GS1Message.parse("\x1d".join(number + value for number, value in case.items()))
        written = message.as_gs1_digital_link_uri().as_canonical_uri()
        yield f"{case}: {link}, not {written} {error}", read == case and link == written and not error


if __name__ == "__main__":
    report("GS1 identifiers and lengths against zint", identifier_table())
    report("GS1 labels against zint", labels())
    report("GS1 values against BWIPP", value_rules())
    report("GS1 pairs of identifiers against BWIPP", pairs())
    report("Digital Link attributes against BWIPP", link_attributes())
    report("Digital Links against biip and BWIPP", random_links())
