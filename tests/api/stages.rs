use const_qr::stages::{Data, Layout, Pattern, Role};
use const_qr::{Encoder, Family, Level, Mode, Version};
use fastrand::Rng;

use crate::support::*;

fn multiply(a: u8, b: u8) -> u8 {
    let product = (0..8).filter(|bit| b >> bit & 1 == 1).fold(0u16, |sum, bit| sum ^ u16::from(a) << bit);
    (0..8).rev().fold(product, |rest, bit| if rest >> (8 + bit) & 1 == 1 { rest ^ 285 << bit } else { rest }) as u8
}

#[test]
fn a_block_with_its_check_codewords_has_zero_syndromes() {
    assert_eq!(multiply(105, 27), 10);
    let mut random = Rng::with_seed(11);
    for layout in layouts() {
        let mut block: Vec<u8> = layout.block_data(0).map(|_| random.u8(..)).collect();
        block.extend(layout.check_codewords(&block, &mut [0; 30]).unwrap());
        let roots = std::iter::successors(Some(1), |root| Some(multiply(*root, 2))).take(layout.check_len());
        for root in roots {
            assert_eq!(block.iter().fold(0, |sum, codeword| multiply(sum, root) ^ codeword), 0, "{layout:?}");
        }
    }
}

#[test]
fn the_stages_give_the_encoders_symbol_and_each_role_its_bit() {
    let mut random = Rng::with_seed(12);
    for layout in layouts() {
        let capacity = layout.version().capacity(layout.level(), Mode::Numeric).unwrap();
        let text = text_in(Mode::Numeric, &mut random, capacity);
        let (mut scratch, mut data, mut message) = ([0; 4000], [0; 3000], [0; 4000]);
        let data =
            encoder_for(&layout).plan(Data::Text(&text), &mut scratch).unwrap().data_codewords(&mut data).unwrap();
        let placed = layout.place::<4071>(layout.interleave(data, &mut message).unwrap()).unwrap();
        assert_eq!(placed.finish(placed.best_mask()).unwrap(), encoded(encoder_for(&layout), &text));
        assert_eq!(placed.penalty(0).is_some(), layout.version().family() == Family::Standard);

        let blocks: Vec<&[u8]> = (0..layout.blocks()).map(|block| &data[layout.block_data(block)]).collect();
        let checks: Vec<Vec<u8>> =
            blocks.iter().map(|block| layout.check_codewords(block, &mut [0; 30]).unwrap().into()).collect();
        let patterns = layout.function_patterns::<4071>().unwrap();
        let (width, height) = (layout.version().width(), layout.version().height());
        let mut roles = vec![Role::Remainder; 177 * 177];
        let mut seen = std::collections::HashSet::new();
        for (index, role) in layout.roles(&mut roles).unwrap().iter().enumerate() {
            let (x, y) = (index % width, index / width);
            let expected = match *role {
                Role::Data(at) => blocks[at.block as usize][at.codeword as usize] >> at.bit & 1 == 1,
                Role::Check(at) => checks[at.block as usize][at.codeword as usize] >> at.bit & 1 == 1,
                Role::Function(_) => patterns.get(x, y),
                Role::Remainder => false,
            };
            assert_eq!(placed.get(x, y), expected, "({x}, {y}) of {layout:?}");
            assert!(matches!(role, Role::Function(_) | Role::Remainder) || seen.insert(*role));
        }
        assert_eq!(seen.len(), layout.data_bits() + 8 * layout.blocks() * layout.check_len());
        assert!(!placed.get(8 * width.div_ceil(8), 0) && !placed.get(0, height) && !placed.get(0, 999));
    }
}

#[test]
fn function_patterns_have_their_roles() {
    let mut roles = vec![Role::Remainder; 49 * 49];
    let roles = Layout::new(Version::Standard(8), Level::L).unwrap().roles(&mut roles).unwrap();
    let count = |pattern| roles.iter().filter(|role| **role == Role::Function(pattern)).count();
    let patterns =
        [Pattern::Finder, Pattern::Timing, Pattern::Alignment, Pattern::Format, Pattern::Version, Pattern::DarkModule];
    assert_eq!(patterns.map(count), [3 * 64, 2 * 28, 6 * 25, 30, 36, 1]);
    for (x, y) in [(24, 6), (6, 24), (24, 24), (42, 24), (24, 42), (42, 42)] {
        assert_eq!(roles[y * 49 + x], Role::Function(Pattern::Alignment));
    }
}

#[test]
fn wrong_arguments_are_errors() {
    let layout = Layout::new(Version::Standard(1), Level::M).unwrap();
    assert!(Encoder::default().plan(Data::Text("abc"), &mut [0]).is_err());
    assert!(Encoder::default().plan(Data::Text("abc"), &mut [0; 2]).unwrap().data_codewords(&mut [0; 15]).is_err());
    assert!(layout.check_codewords(&[1], &mut [0; 9]).is_err());
    assert!(layout.interleave(&[0; 15], &mut [0; 26]).is_err() && layout.interleave(&[0; 16], &mut [0; 25]).is_err());
    assert!(layout.place::<63>(&[0; 25]).is_err() && layout.place::<62>(&[0; 26]).is_err());
    assert!(layout.function_patterns::<63>().unwrap().finish(8).is_err() && layout.format_bits(8).is_err());
    assert!(layout.roles(&mut [Role::Remainder; 440]).is_err());
    assert!(layout.block_data(1).is_empty() && layout.block_data(usize::MAX).is_empty());
    assert_eq!(format!("{layout:?}"), "Layout(1-M)");
}

#[test]
fn roles_do_not_depend_on_what_the_buffer_held() {
    let layout = Layout::new(Version::Standard(2), Level::M).unwrap();
    let (mut clean, mut used) = ([Role::Remainder; 625], [Role::Function(Pattern::Timing); 625]);
    assert_eq!(layout.roles(&mut used).unwrap(), layout.roles(&mut clean).unwrap());
}

#[test]
fn a_plan_lists_its_headers_in_order() {
    use const_qr::stages::Header;
    let headers = |encoder: Encoder, data| encoder.plan(data, &mut [0; 32]).unwrap().headers().collect::<Vec<_>>();
    let plain = Encoder::default();
    assert_eq!(headers(plain, Data::Text("plain")), []);
    assert_eq!(headers(plain.gs1(), Data::Text("é")), [Header::Eci(26), Header::Gs1]);
    let segments = [const_qr::Segment::eci(9), const_qr::Segment::numeric("1")];
    assert_eq!(headers(plain.fnc1_second(37), Data::Segments(&segments)), [Header::Eci(9), Header::Fnc1Second(37)]);

    let parts = plain.version(1).split("twenty-one characters").unwrap();
    let parity = "twenty-one characters".bytes().fold(0, |parity, byte| parity ^ byte);
    let second: Vec<Header> = parts.plan(1, &mut [0; 32]).unwrap().headers().collect();
    assert!(
        matches!(second[..], [Header::StructuredAppend { index: 1, count: 2, parity: found, .. }] if found == parity)
    );
}
