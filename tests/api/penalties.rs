//! Compares the mask scorer, which handles a word of modules at a time, with a naive one that visits each module.

use const_qr::stages::{Layout, Penalty};
use const_qr::{Level, Qr, Version, encode};
use fastrand::Rng;

use crate::support::*;

fn naive_penalty(code: &Qr) -> Penalty {
    let side = code.width();
    let rows = (0..side).map(|y| (0..side).map(|x| code.get(x, y)).collect::<Vec<_>>());
    let columns = (0..side).map(|x| (0..side).map(|y| code.get(x, y)).collect::<Vec<_>>());
    let mut penalty = Penalty::default();
    for line in rows.chain(columns) {
        penalty.runs +=
            line.chunk_by(|a, b| a == b).filter(|run| run.len() >= 5).map(|run| run.len() as u32 - 2).sum::<u32>();
        for window in [&[false; 4], &line[..], &[false; 4]].concat().windows(15) {
            let is_finder = window[4..11] == [true, false, true, true, true, false, true];
            penalty.finders += 40 * u32::from(is_finder && (window[..4] == [false; 4] || window[11..] == [false; 4]));
        }
    }
    for (x, y) in (1..side).flat_map(|y| (1..side).map(move |x| (x, y))) {
        let corners = [code.get(x - 1, y - 1), code.get(x, y - 1), code.get(x - 1, y)];
        penalty.blocks += 3 * u32::from(corners == [code.get(x, y); 3]);
    }
    let dark_percent = 100.0 * code.rows().flatten().filter(|&dark| dark).count() as f64 / (side * side) as f64;
    penalty.balance = 10 * ((dark_percent - 50.0).abs() / 5.0) as u32;
    penalty
}

#[test]
fn the_fast_scorer_equals_the_naive_one() {
    let mut random = Rng::with_seed(5);
    for version in 1..=40 {
        let layout = Layout::new(Version::Standard(version), Level::ALL[random.usize(..4)]).unwrap();
        // Use random bytes, and also regular patterns that make long runs and an uneven share of dark modules.
        let noise = (0..layout.message_len()).map(|_| random.u8(..)).collect();
        let regular = [0x00, 0xFF, 0x99, 0xCC].map(|byte| vec![byte; layout.message_len()]);
        for message in [noise, regular[version as usize % 4].clone()] {
            let placed = layout.place::<4071>(&message).unwrap();
            let naive: [Penalty; 8] = std::array::from_fn(|mask| naive_penalty(&placed.finish(mask as u8).unwrap()));
            assert_eq!(std::array::from_fn(|mask| placed.penalty(mask as u8).unwrap()), naive, "{layout:?}");
        }
    }
}

#[test]
fn the_lowest_penalty_wins_and_the_lowest_number_on_a_tie() {
    let mut random = Rng::with_seed(6);
    let mut ties = 0;
    for round in 0..500 {
        let len = random.usize(..if round % 25 == 0 { 1200 } else { 40 });
        let text = mixed_text(&mut random, len);
        let totals: Vec<u32> = (0..8)
            .map(|mask| naive_penalty(&encoded(const_qr::Encoder::default().mask(mask), &text)))
            .map(|penalty| penalty.runs + penalty.blocks + penalty.finders + penalty.balance)
            .collect();
        let lowest = totals.iter().min().unwrap();
        assert_eq!(
            Some(encode(&text, Level::M).unwrap().mask().into()),
            totals.iter().position(|total| total == lowest)
        );
        ties += usize::from(totals.iter().filter(|total| *total == lowest).count() > 1);
    }
    assert!(ties > 0);
    assert_eq!(Penalty { runs: 1, blocks: 2, finders: 4, balance: 8 }.total(), 15);
}

#[test]
fn the_balance_of_dark_and_light_can_change_the_mask() {
    let (layout, mut random) = (Layout::new(Version::Standard(1), Level::M).unwrap(), Rng::with_seed(7));
    let mut changed = 0;
    for _ in 0..300 {
        let message: Vec<u8> = (0..layout.message_len()).map(|_| random.u8(..) & random.u8(..)).collect();
        let placed = layout.place::<63>(&message).unwrap();
        let penalties: [Penalty; 8] = std::array::from_fn(|mask| naive_penalty(&placed.finish(mask as u8).unwrap()));
        let best = |score: fn(&Penalty) -> u32| (0..8).min_by_key(|&mask| score(&penalties[usize::from(mask)]));
        assert_eq!(Some(placed.best_mask()), best(Penalty::total));
        changed += usize::from(best(Penalty::total) != best(|penalty| penalty.total() - penalty.balance));
    }
    assert!(changed > 0);
}
