//! Writes GS1 data as a URL, following section 4 of the GS1 Digital Link standard's URI Syntax.

use super::raw::{Element, find, split_element};
use super::value::Identifier;
use crate::payload::bytes::{DIGITS, all_in, is_percent_encoded, split_once, split_while};
use crate::payload::errors::{element_error, field_error};
use crate::payload::text::PayloadText;
use crate::payload::writer::Writer;
use crate::types::error::Error;

type LinkWriter = Writer<1024>;

/// The characters that RFC 3986 allows in a host and a path.
const URL_CHARACTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~!$&'()*+,;=:@/%[]";

/// Writes the link for element strings that have been checked.
pub(super) const fn write(base: &str, raw: &[u8]) -> Result<PayloadText<1024>, Error> {
    let base = const_try!(check_base(base.as_bytes()));
    let (key, qualifiers) = const_try!(primary_key(raw));
    const_try!(check_has_no_key(base, key.identifier.number));

    let mut link = LinkWriter::new();
    link.bytes(base);
    const_try!(write_path_element(&mut link, key.identifier.number, key.value));
    let mut unwritten = qualifiers;
    while let [qualifier, rest @ ..] = unwritten {
        if let Some(value) = find(raw, *qualifier) {
            const_try!(write_path_element(&mut link, *qualifier, value));
        }
        unwritten = rest;
    }

    // The standard's canonical form sorts the query. Going through the identifiers in sorted order also means that a
    // repeated element is written only once.
    let (mut separator, mut min_rank) = ("?", 0);
    while let Some(Element { identifier, value }) = first_by_rank(raw, min_rank) {
        let number = identifier.number;
        min_rank = rank(number) + 1;
        if number == key.identifier.number || includes(qualifiers, number) {
            continue;
        }
        if !is_allowed_in_query(number) {
            let template = match key.identifier.number {
                ..10 => {
                    "a Digital Link whose primary key is (0{found}) cannot hold ({identifier}) with these elements; \
                     leave it out, or start with the primary key that it qualifies"
                }
                _ => {
                    "a Digital Link whose primary key is ({found}) cannot hold ({identifier}) with these elements; \
                     leave it out, or start with the primary key that it qualifies"
                }
            };
            return Err(element_error(template, number, 0, key.identifier.number as usize));
        }
        link.text(separator).digits(number as u32, 10, 2).text("=").percent_encoded(value);
        separator = "&";
    }
    link.finish("the Digital Link takes {found} bytes, and the maximum is 1024; leave out an element")
}

/// Checks the start of the link, and returns it without slashes at its end.
const fn check_base(mut base: &[u8]) -> Result<&[u8], Error> {
    while let [start @ .., b'/'] = base {
        base = start;
    }
    let rest = match base {
        [b'h' | b'H', b't' | b'T', b't' | b'T', b'p' | b'P', b's' | b'S', rest @ ..]
        | [b'h' | b'H', b't' | b'T', b't' | b'T', b'p' | b'P', rest @ ..] => rest,
        _ => &[],
    };
    if !matches!(rest, [b':', b'/', b'/', first, ..] if first.is_ascii_alphanumeric() || *first == b'[') {
        return Err(field_error(
            "a Digital Link must start with https:// or http:// and a host, as in https://id.gs1.org",
        ));
    }
    if !all_in(rest, URL_CHARACTERS) || !is_percent_encoded(rest) {
        return Err(field_error(
            "the base of a Digital Link can have only a host and a path, as in https://example.com/products; \
             remove any query or fragment, and percent-encode spaces and special characters",
        ));
    }
    Ok(base)
}

/// Refuses a base that already has the start of the data, as `example.com/01` and `example.com/01/09501101530003` do.
/// A last segment with no value counts only if it is `own_key`, since `/store/414` may be the number of a store.
const fn check_has_no_key(base: &[u8], own_key: u16) -> Result<(), Error> {
    /// The length of the shortest product number.
    const MIN_KEY_DIGITS: usize = 8;
    let host_and_path = split_once(split_once(base, b'/').1, b'/').1;
    let (mut previous, mut path) = split_once(host_and_path, b'/');
    while !path.is_empty() {
        let (segment, later) = split_once(path, b'/');
        // In /2030/01 the 01 is a month.
        let follows_number = !previous.is_empty() && all_in(previous, DIGITS);
        if matches!(segment.len(), 2..=4)
            && all_in(segment, DIGITS)
            && !follows_number
            && let Some(identifier) = Identifier::look_up(segment)
            && qualifiers_of(identifier.number, &[]).is_some()
            && (later.is_empty() && identifier.number == own_key
                || split_while(later, DIGITS).0.len() >= MIN_KEY_DIGITS
                || identifier.check(split_once(later, b'/').0).is_ok())
        {
            let template = "the base of a Digital Link already has /{identifier}, the start of the GS1 data; \
                            end the base before it, since the data is added";
            return Err(element_error(template, identifier.number, 0, 0));
        }
        (previous, path) = (segment, later);
    }
    Ok(())
}

/// The first element that can be a primary key, and the qualifiers that may follow it in the path, in their order.
const fn primary_key(raw: &[u8]) -> Result<(Element<'_>, &'static [u16]), Error> {
    let mut unread = raw;
    while let Ok((element, rest)) = split_element(unread) {
        unread = rest;
        if element.identifier.number == 415 && find(raw, 8020).is_none() {
            return Err(field_error("a Digital Link whose primary key is (415) needs a payment reference, (8020)"));
        } else if let Some(qualifiers) = qualifiers_of(element.identifier.number, raw) {
            return Ok((element, qualifiers));
        }
    }
    Err(field_error(
        "a Digital Link needs a primary key, such as (01) for a product, (00) for a shipment or (414) for a location",
    ))
}

/// The qualifiers of `identifier` among the elements `raw`, or `None` if it is not a primary key.
const fn qualifiers_of(identifier: u16, raw: &[u8]) -> Option<&'static [u16]> {
    Some(match identifier {
        // (01) and (414) each have two sets of qualifiers, which cannot be mixed.
        1 if find(raw, 235).is_some() => &[235],
        1 | 8006 => &[22, 10, 21],
        414 if find(raw, 254).is_some() => &[254],
        414 | 417 | 8004 => &[7040],
        415 => &[8020],
        8010 => &[8011],
        8017 | 8018 => &[8019],
        0 | 253 | 255 | 401 | 402 | 8003 | 8013 => &[],
        _ => return None,
    })
}

/// Whether GS1's Barcode Syntax Dictionary lists the identifier as a *data attribute*, its term for an element that may
/// go in the query of a link.
const fn is_allowed_in_query(identifier: u16) -> bool {
    !matches!(identifier, 3 | 21 | 22 | 235 | 254 | 7040 | 7041 | 8011 | 8014 | 8019 | 8020 | 8040..=8043 | 8200)
}

const fn write_path_element(link: &mut LinkWriter, identifier: u16, value: &[u8]) -> Result<(), Error> {
    // In a path, browsers treat `.` and `..` as the current and the parent directory, even if the dots are
    // percent-encoded.
    if matches!(value, b"." | b"..") {
        let template = "GS1 ({identifier}) is only dots, which the path of a Digital Link cannot hold";
        return Err(element_error(template, identifier, 0, 0));
    }
    link.text("/").digits(identifier as u32, 10, 2).text("/").percent_encoded(value);
    Ok(())
}

/// A sort key that puts identifiers in alphabetical order instead of numeric order: (17), then (3103), then (37). It is
/// the identifier padded on the right with zeros to four digits.
const fn rank(identifier: u16) -> u16 {
    match identifier {
        ..100 => identifier * 100,
        100..1000 => identifier * 10,
        _ => identifier,
    }
}

/// The element with the lowest rank that is at least `min_rank`.
const fn first_by_rank(mut raw: &[u8], min_rank: u16) -> Option<Element<'_>> {
    let (mut best, mut best_rank) = (None, u16::MAX);
    while let Ok((element, rest)) = split_element(raw) {
        let rank = rank(element.identifier.number);
        if min_rank <= rank && rank < best_rank {
            (best, best_rank) = (Some(element), rank);
        }
        raw = rest;
    }
    best
}

const fn includes(mut identifiers: &[u16], identifier: u16) -> bool {
    while let [first, rest @ ..] = identifiers {
        if *first == identifier {
            return true;
        }
        identifiers = rest;
    }
    false
}
