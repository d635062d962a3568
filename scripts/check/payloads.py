#!/usr/bin/env python3
"""Holds the payloads to outside parsers and encoders: vobject, pyotp, segno and zint, on seeded random values."""

import base64
import functools
import random
import string
import sys
import tempfile
from collections.abc import Iterable, Iterator
from decimal import Decimal
from pathlib import Path
from urllib.parse import parse_qs, unquote, urlsplit

import numpy as np
import pyotp
import vobject
import zint
import zxingcpp
from segno import helpers

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.common import ROOT, report, run

RANDOM = random.Random(1)
AWKWARD = "abcXYZ019 ,;\\\"'&=?#%+/@äß点😀"
# Assigned after the zint in requirements.txt was released.
NEWER_IDENTIFIERS = {"717", "8040", "8041", "8042", "8043"}
# Below these lengths, zint and we go by different rules for the inner structure of a value.
STRUCTURED = {"401": 4, "7023": 4, "8004": 4, "8007": 5, "8010": 4, "8013": 3, "8014": 3, "8110": 71, "8112": 71}
PROGRAM = """
#![allow(unused_imports)]
use qr_core::payload::*;

fn show<const N: usize>(result: Result<PayloadText<N>, qr_core::Error>) {
    print!("{}\\0", result.map_or_else(|error| format!("error: {error}"), |text| text.to_string()));
}

fn main() { MAIN }
"""
FOLDER = tempfile.TemporaryDirectory()
Cases = Iterator[tuple[str, bool]]


@functools.cache
def program(main: str) -> Path:
    rustc = ["rustc", "--edition=2024", "--out-dir", FOLDER.name, "-L", FOLDER.name]
    if not Path(FOLDER.name, "libqr_core.rlib").exists():
        run(*rustc, "--crate-type=lib", "--crate-name=qr_core", ROOT / "qr-core/src/lib.rs")
    name = f"program_{program.cache_info().currsize}"
    run(*rustc, "--extern=qr_core", "--crate-name", name, "-", stdin=PROGRAM.replace("MAIN", main).encode())
    return Path(FOLDER.name, name)


def texts(builders: Iterable[str]) -> list[str]:
    """The text of each Rust expression, or its error."""
    return run(program("".join(f"show({builder}.text());\n" for builder in builders))).decode().split("\0")[:-1]


def gs1_texts(inputs: Iterable[str]) -> list[str]:
    reader = program("for line in std::io::stdin().lines() { show(Gs1::new(&line.unwrap()).text()) }")
    return run(reader, stdin="\n".join(inputs).encode()).decode().split("\0")[:-1]


def rust(*values: str) -> str:
    return ", ".join('"' + "".join(f"\\u{{{ord(letter):x}}}" for letter in value) + '"' for value in values)


def words(alphabet: str = AWKWARD, most: int = 12) -> str:
    return "a" + "".join(RANDOM.choices(alphabet, k=RANDOM.randrange(most - 1))) + "z"


def contacts() -> Cases:
    cases = [[words(AWKWARD + ":\n") for _ in range(9)] + ["+1 555 0100", "(0)9,1"] for _ in range(100)]
    link, email = "https://example.com/a,b;c?d=%20", "a+b@example.com"
    builders = (
        f"Contact::new({rust(*case[:2])}).organization({rust(case[2])}).title({rust(case[3])})"
        f".address({rust(*case[4:9])}).phone({rust(case[9])}).phone({rust(case[10])})"
        f".email({rust(email)}).url({rust(link)})"
        for case in cases
    )
    for case, text in zip(cases, texts(builders), strict=True):
        card = vobject.readOne(text, validate=True)
        name, place = card.n.value, card.adr.value
        found = [name.given, name.family, *card.org.value, card.title.value]
        found += [place.street, place.city, place.region, place.code, place.country]
        found += [phone.value for phone in card.tel_list] + [card.fn.value, card.email.value, card.url.value]
        yield repr(text), found == [*case, " ".join(case[:2]), email, link]


def keys() -> Cases:
    cases = [
        (words(), words(), RANDOM.randbytes(size), RANDOM.choice(["1", "256", "512"]), RANDOM.randint(6, 8), size)
        for size in range(16, 116)
    ]
    builders = (
        f"Totp::new({rust(issuer, account)}, &{list(secret)}).algorithm(Algorithm::Sha{sha})"
        f".digits({digits}).period({period})"
        for issuer, account, secret, sha, digits, period in cases
    )
    for (issuer, account, secret, sha, digits, period), text in zip(cases, texts(builders), strict=True):
        link = urlsplit(text)
        yield text, (unquote(link.path), parse_qs(link.query)["issuer"]) == (f"/{issuer}:{account}", [issuer])
        key = pyotp.parse_uri(text)
        found = (key.issuer, key.name, key.byte_secret(), key.digest().name, key.digits, vars(key)["interval"])
        is_padless = key.secret == base64.b32encode(secret).decode().rstrip("=")
        yield f"pyotp: {text}", is_padless and found == (issuer, account, secret, f"sha{sha}", digits, period)


def transfers() -> Cases:
    cases = []
    for _ in range(100):
        account = "".join(RANDOM.choices(string.digits, k=18))
        iban = f"DE{98 - int(account + '131400') % 97:02}{account}"
        # segno drops a zero from the end of an amount.
        cents = RANDOM.randrange(10 ** RANDOM.randint(1, 10)) * 10 + RANDOM.randint(1, 9)
        cases.append((words(most=35), iban, cents, words(most=35), RANDOM.choice(["", "BHBLDEHH"])))
    builders = (
        f"Epc::new({rust(name, iban)}).cents({cents}).remittance({rust(note)}).bic({rust(bic)})"
        for name, iban, cents, note, bic in cases
    )
    for (name, iban, cents, note, bic), text in zip(cases, texts(builders), strict=True):
        code = helpers.make_epc_qr(name, iban, Decimal(cents) / 100, text=note, bic=bic, encoding="utf-8")
        yield repr(text), scan(np.array(code.matrix)) == text


def scan(modules: np.ndarray) -> str:
    pixels = np.kron(255 - 255 * np.pad(modules, 4), np.ones((3, 3))).astype(np.uint8)
    return bytes(zxingcpp.read_barcodes(pixels, is_pure=True)[0].bytes).decode()


def zint_symbol(bracketed: str) -> zint.Symbol | str:
    """The symbol, or why there is none."""
    symbol = zint.Symbol()
    symbol.symbology, symbol.input_mode = zint.Symbology.QRCODE, zint.InputMode.GS1
    symbol.warn_level = zint.WarningLevel.FAIL_ALL
    try:
        symbol.encode(bracketed)
    except RuntimeError as error:
        return str(error)
    return symbol


def zint_complaint(bracketed: str) -> str:
    symbol = zint_symbol(bracketed)
    return symbol if isinstance(symbol, str) else ""


def gs1_table() -> Cases:
    """Every identifier, at every length, and with a letter at either end."""
    numbers = [f"{number:02}" for number in range(10_000) if str(number) not in NEWER_IDENTIFIERS]
    assigned = []
    for number, text in zip(numbers, gs1_texts(f"[{number}]1" for number in numbers), strict=True):
        is_assigned = "no application identifier" not in text
        yield f"({number})", is_assigned == ("Invalid AI" not in zint_complaint(f"[{number}]1"))
        assigned += [number] * is_assigned
    # The seventh character of a temperature is its sign.
    inputs = [
        f"[{number}]" + ("111111-" if number.startswith("433") else "1").ljust(length, "1")[:length]
        for number in assigned
        for length in range(STRUCTURED.get(number, 1), 92)
    ]
    sound = []
    for bracketed, text in zip(inputs, gs1_texts(inputs), strict=True):
        has_length = not any(cause in text for cause in ("too short", "too long", "zeros in front", "minus"))
        yield bracketed, has_length == ("data length" not in zint_complaint(bracketed))
        sound += [bracketed] * has_length
    # A letter is taken where zint takes one, in the first and in the last place of the longest value.
    longest = {bracketed.split("]")[0]: bracketed.split("]")[1] for bracketed in sound}
    inputs = [f"{start}]{value}" for start, full in longest.items() for value in ("A" + full[1:], full[:-1] + "A")]
    for bracketed, text in zip(inputs, gs1_texts(inputs), strict=True):
        complaint = zint_complaint(bracketed)
        # zint names only its first complaint, and may not have reached the letter.
        if not complaint or "'A'" in complaint:
            wants_digit = "Non-numeric" in complaint or "in sequence" in complaint
            yield f"{bracketed}: {complaint}", ("'A'" in text) == wants_digit


def gs1_values() -> Cases:
    """Random elements, many of them wrong. What both accept must read the same from zint's symbol.

    (235) is left out: zint puts no separator after it, against GS1's list of predefined lengths.
    """

    def digits(count: int) -> str:
        return "".join(RANDOM.choices(string.digits, k=count))

    def element() -> str:
        date = f"{digits(2)}{RANDOM.randrange(14):02}{RANDOM.randrange(33):02}"
        text = words("AB12ab!\"&'()*+,-./:;<=>?_" * 3 + "#$@ ", 20)
        choices = [f"[01]0{digits(13)}", f"[00]{digits(18)}", f"[414]{digits(13)}", f"[402]{digits(17)}"]
        choices += [f"[17]{date}", f"[7003]{date}{RANDOM.randrange(26):02}{RANDOM.randrange(64):02}"]
        choices += [f"[10]{text}", f"[21]{text}", f"[240]{text}", f"[3103]{digits(6)}", f"[8005]{digits(6)}"]
        return RANDOM.choice([*choices, f"[37]{digits(3)}", f"[3922]{digits(4)}", "[422]276", "[20]07"])

    inputs = ["".join(element() for _ in range(RANDOM.randint(1, 3))) for _ in range(3000)]
    for bracketed, text in zip(inputs, gs1_texts(inputs), strict=True):
        symbol = zint_symbol(bracketed)
        if isinstance(symbol, str):
            yield f"{bracketed}: {symbol}", text.startswith("error")
        else:
            bits = np.unpackbits(np.array(symbol.encoded_data, dtype=np.uint8), axis=1, bitorder="little")
            yield f"{bracketed}: {text}", scan(bits[: symbol.rows, : symbol.width]) == text


if __name__ == "__main__":
    report("Contact against vobject", contacts())
    report("Totp against pyotp", keys())
    report("Epc against segno", transfers())
    report("GS1 identifiers against zint", gs1_table())
    report("GS1 values against zint", gs1_values())
