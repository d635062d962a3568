#!/usr/bin/env python3
"""Compares contacts, TOTP keys, transfers and Matter codes with outside implementations, on seeded random values."""

import base64
import json
import random
import re
import string
import sys
from decimal import Decimal
from pathlib import Path
from urllib.parse import parse_qs, unquote, urlsplit

import numpy as np
import pyotp
import vobject
from segno import helpers
from stdnum import iban, iso11649, numdb

sys.path.append(str(Path(__file__).resolve().parents[1]))

from lib.builders import evaluate, evaluate_for_lines, literals
from lib.common import SCRIPTS, Cases, node, report
from lib.readers import read_modules

RANDOM = random.Random(1)
SPECIAL_CHARACTERS = "abcXYZ019 ,;\\\"'&=?#%+/@äß点😀"
ALPHANUMERIC = string.digits + string.ascii_uppercase
# Banks in these countries issue IBANs, but the registry that python-stdnum follows does not list the countries.
UNREGISTERED_COUNTRIES = re.compile("AO|BF|BJ|CF|CG|CI|CM|CV|DZ|GA|GQ|GW|IR|KM|MA|MG|ML|MZ|NE|SN|TD|TG")


def words(alphabet: str = SPECIAL_CHARACTERS, max_length: int = 12) -> str:
    return "a" + "".join(RANDOM.choices(alphabet, k=RANDOM.randrange(max_length - 1))) + "z"


def contacts() -> Cases:
    cases = [
        [words(SPECIAL_CHARACTERS + ":\n") for _ in range(10)] + [RANDOM.choice(["", words()])] for _ in range(100)
    ]
    link, email = "https://example.com/a,b;c?d=%20", "a+b@example.com"
    phones = [(None, "+1 555 0100"), (["CELL"], "(0)9,1"), (["WORK"], "2"), (["HOME"], "3")]
    builders = (
        f"Contact::new({literals(*case[:2])}).organization({literals(case[2])}).title({literals(case[3])})"
        f".address({literals(*case[4:9])}).note({literals(case[9])}).display_name({literals(case[10])})"
        '.phone("+1 555 0100").mobile("(0)9,1").work_phone("2").home_phone("3")'
        f".email({literals(email)}).url({literals(link)}).text()"
        for case in cases
    )
    for case, text in zip(cases, evaluate(builders), strict=True):
        card = vobject.readOne(text, validate=True)
        name, place = card.n.value, card.adr.value
        found = [name.given, name.family, *card.org.value, card.title.value]
        found += [place.street, place.city, place.region, place.code, place.country]
        found += [card.note.value, card.fn.value, card.email.value, card.url.value]
        found += [(phone.params.get("TYPE"), phone.value) for phone in card.tel_list]
        yield repr(text), found == [*case[:10], case[10] or " ".join(case[:2]), email, link, *phones]


def keys() -> Cases:
    cases = [
        (words(), words(), RANDOM.randbytes(size), RANDOM.choice(["1", "256", "512"]), RANDOM.randint(6, 8), size)
        for size in range(16, 116)
    ]
    builders = (
        f"Totp::new({literals(issuer, account)}, &{list(secret)}).algorithm(Algorithm::Sha{sha})"
        f".digits({digits}).period({period}).text()"
        for issuer, account, secret, sha, digits, period in cases
    )
    for (issuer, account, secret, sha, digits, period), text in zip(cases, evaluate(builders), strict=True):
        link = urlsplit(text)
        yield text, (unquote(link.path), parse_qs(link.query)["issuer"]) == (f"/{issuer}:{account}", [issuer])
        key = pyotp.parse_uri(text)
        found = (key.issuer, key.name, key.byte_secret(), key.digest().name, key.digits, vars(key)["interval"])
        is_unpadded = key.secret == base64.b32encode(secret).decode().rstrip("=")
        yield f"pyotp: {text}", is_unpadded and found == (issuer, account, secret, f"sha{sha}", digits, period)


def base32_secrets() -> Cases:
    """Secrets as a person might paste them: in either case, with spaces, and with or without padding."""
    secrets = [RANDOM.randbytes(size) for size in range(16, 116)]
    encoded = (base64.b32encode(secret).decode().rstrip(RANDOM.choice(["", "="])) for secret in secrets)
    typed = ["".join(RANDOM.choice([letter, letter.lower(), letter + " "]) for letter in text) for text in encoded]
    for secret, text in zip(secrets, evaluate_for_lines('Totp::base32("a", "b", line).text()', typed), strict=True):
        yield text, pyotp.parse_uri(text).byte_secret() == secret


def transfers() -> Cases:
    cases = []
    for _ in range(100):
        account = "".join(RANDOM.choices(string.digits, k=18))
        number = f"DE{98 - int(account + '131400') % 97:02}{account}"
        # The last digit is never zero, because segno drops a zero from the end of an amount.
        cents = RANDOM.randrange(10 ** RANDOM.randint(1, 10)) * 10 + RANDOM.randint(1, 9)
        cases.append((words(max_length=35), number, cents, words(max_length=35), RANDOM.choice(["", "BHBLDEHH"])))
    builders = (
        f"Epc::new({literals(name, number)}).cents({cents}).remittance({literals(note)}).bic({literals(bic)}).text()"
        for name, number, cents, note, bic in cases
    )
    for (name, number, cents, note, bic), text in zip(cases, evaluate(builders), strict=True):
        code = helpers.make_epc_qr(name, number, Decimal(cents) / 100, text=note, bic=bic, encoding="utf-8")
        yield repr(text), read_modules(np.array(code.matrix)) == text


def with_random_typo(text: str) -> str:
    """`text` with one character replaced, inserted or deleted."""
    place = RANDOM.randrange(len(text))
    return text[:place] + RANDOM.choice(["", *ALPHANUMERIC]) + text[place + RANDOM.randrange(2) :]


def ibans() -> Cases:
    """Tries every pair of letters as the country. For a real country, also tries a digit and a letter in each place."""
    alphabets = {"n": string.digits, "a": string.ascii_uppercase, "c": ALPHANUMERIC}
    numbers = []
    for country in (first + second for first in string.ascii_uppercase for second in string.ascii_uppercase):
        structure = numdb.get("iban").info(country)[0][1].get("bban")
        kinds = "".join(kind * int(count) for count, kind in re.findall(r"(\d+)!(.)", structure or "18!n"))
        account = "".join(RANDOM.choice(alphabets[kind]) for kind in kinds)
        accounts = [account]
        if structure:
            accounts += [account[:-1], account + "0"]
            accounts += [account[:at] + other + account[at + 1 :] for at in range(len(account)) for other in "7K"]
        valid = [country + iban.calc_check_digits(f"{country}00{account}") + account for account in accounts]
        numbers += [*valid, iban.format(valid[0]).lower(), with_random_typo(valid[0])]
    numbers = [number for number in numbers if not UNREGISTERED_COUNTRIES.match(number.upper())]
    for number, text in zip(numbers, evaluate_for_lines('Epc::new("a", line).text()', numbers), strict=True):
        # `check_country` would add the national check digits of a few countries, which we do not check.
        is_valid = iban.is_valid(number, check_country=False)
        yield (
            f"{number}: {text!r}",
            text.endswith(f"\n{iban.compact(number)}") if is_valid else text.startswith("error"),
        )


def creditor_references() -> Cases:
    references = []
    for _ in range(1000):
        body = "".join(RANDOM.choices(ALPHANUMERIC, k=RANDOM.randint(1, 22)))
        check_digits = iban.calc_check_digits(f"RF00{body}")
        reference = f"RF{check_digits}{RANDOM.choice([body, with_random_typo(body)])}"
        references.append("".join(letter + RANDOM.choice(["", "", " "]) for letter in reference))
    texts = evaluate_for_lines('Epc::new("a", "NO9386011117947").reference(line).text()', references)
    for reference, text in zip(references, texts, strict=True):
        is_right = text.endswith(iso11649.compact(reference)) if iso11649.is_valid(reference) else "error" in text
        yield f"{reference}: {text!r}", is_right


def matter_codes() -> Cases:
    flows, ways = ["Standard", "UserIntent", "Custom"], ["SoftAp", "Ble", "OnNetwork", "WifiPaf", "Nfc", "Thread"]
    passcodes = [0, 1, 11_111_111, 12_345_678, 87_654_321, 99_999_998, 99_999_999, 100_000_000]
    passcodes += [RANDOM.randrange(10 ** RANDOM.randint(3, 8)) for _ in range(300)]
    devices, builders = [], []
    for passcode in passcodes:
        vendor, product = RANDOM.randint(1, 0xFFF4), RANDOM.randint(1, 0xFFFF)
        discriminator, flow, discovery = RANDOM.randrange(4096), RANDOM.randrange(3), RANDOM.randint(1, 63)
        device = {"version": 0, "vendorId": vendor, "productId": product, "discriminator": discriminator}
        devices.append(
            json.dumps(device | {"passcode": passcode, "flowType": flow, "discoveryCapabilities": discovery})
        )
        chosen = ", ".join(f"Discovery::{way}" for bit, way in enumerate(ways) if discovery >> bit & 1)
        builder = f"Matter::new({vendor}, {product}, {discriminator}, {passcode})"
        builders.append(f"{builder}.flow(Flow::{flows[flow]}).discovery(&[{chosen}])")
    ours = evaluate(f"{builder}.{method}()" for builder in builders for method in ("text", "manual_code"))
    theirs = node(SCRIPTS / "lib/matter.mjs", stdin="\n".join(devices).encode()).decode().splitlines()
    for builder, text, code, expected in zip(builders, ours[::2], ours[1::2], theirs, strict=True):
        all_refuse = all(result.startswith("error") for result in (text, code, expected))
        yield f"{builder}: {text} {code}, not {expected}", all_refuse or f"{text} {code}" == expected


if __name__ == "__main__":
    report("Contact against vobject", contacts())
    report("Totp against pyotp", keys())
    report("Totp::base32 against pyotp", base32_secrets())
    report("Epc against segno", transfers())
    report("IBANs against python-stdnum", ibans())
    report("RF references against python-stdnum", creditor_references())
    report("Both Matter codes against matter.js", matter_codes())
