//! A `QrView` can be used wherever a `Qr` can.

use std::hash::{BuildHasher, RandomState};

use const_qr::render::{Bitmap, Png, Svg, Text};
use const_qr::{Error, QrBuf, QrView};

use crate::documents::CODES;

#[test]
fn a_view_has_the_getters_and_pictures_of_its_code() {
    for code in CODES {
        let view = QrView::from(code);
        assert_eq!((view.version(), view.level(), view.mask()), (code.version(), code.level(), code.mask()));
        assert!(view.as_bytes() == code.as_bytes() && view.runs().eq(code.runs()));
        assert!(view.rows().flatten().eq(code.rows().flatten()));
        assert!(view.get(0, 0) && !view.get(view.width(), 0) && !view.get(0, usize::MAX));
        assert_eq!(format!("{view}{view:?}"), format!("{code}{code:?}"));
        assert_eq!(Text::from_view(view).to_string(), Text::new(code).to_string());
        assert_eq!(Svg::from_view(view).to_string(), Svg::new(code).to_string());
        assert_eq!(Png::from_view(view).to_vec(), Png::new(code).to_vec());
        assert_eq!(Bitmap::from_view(view).write(&mut [0; 1500]), Ok(Bitmap::new(code).write(&mut [0; 1500]).unwrap()));
    }
}

#[test]
fn a_view_equals_every_form_of_the_same_symbol() {
    let (code, view, other) = (CODES[0], CODES[0].view(), CODES[2].view());
    let buffer = QrBuf::<100>::try_from(view).unwrap();
    assert!(view == code && view == *code && view == buffer && view == QrView::from(&buffer));
    assert!(code == view && *code == view && buffer == view);
    assert_eq!([other == code, other == buffer, other == view, buffer == other], [false; 4]);
    let hasher = RandomState::new();
    assert_eq!(hasher.hash_one(buffer.view()), hasher.hash_one(code));
    assert!(matches!(QrBuf::<62>::try_from(view), Err(Error::Buffer { needed: 63, available: 62, .. })));
}
