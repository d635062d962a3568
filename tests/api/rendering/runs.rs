use const_qr::{QrBuf, Run, qr};

use super::every_version;

#[test]
fn runs_are_the_dark_modules_merged_and_in_order() {
    for code in every_version() {
        let mut expected: Vec<Run> = Vec::new();
        for (x, y) in (0..code.height()).flat_map(|y| (0..code.width()).map(move |x| (x, y))) {
            match (code.get(x.wrapping_sub(1), y), code.get(x, y)) {
                (false, true) => expected.push(Run { x, y, len: 1 }),
                (true, true) => expected.last_mut().unwrap().len += 1,
                _ => {}
            }
        }
        let mut runs = code.runs();
        assert_eq!(Vec::from_iter(&mut runs), expected);
        assert_eq!(runs.next(), None);
    }
    assert_eq!(QrBuf::<63>::new().runs().count(), 0);
}

#[test]
fn the_size_with_the_quiet_zone_follows_the_family() {
    let codes = [qr!("A"), qr!("1", L, micro), qr!("1", version = R7x43)];
    let sizes = codes.map(|code| (code.width_with_quiet_zone(), code.height_with_quiet_zone()));
    assert_eq!(sizes, [(29, 29), (15, 15), (47, 11)]);
}
