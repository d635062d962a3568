use base64::prelude::{BASE64_STANDARD, Engine};
use const_qr::render::{Png, Svg};
use const_qr::{Qr, qr, qr_png_uri, qr_svg_uri};

use super::png_files::written;

static CODE: &Qr = qr!("HELLO WORLD", version = 5);

macro_rules! assert_holds {
    ($uri:expr, $kind:literal, $file:expr) => {
        let expected = format!("data:{};base64,{}", $kind, BASE64_STANDARD.encode($file));
        assert_eq!(($uri.to_string(), $uri.byte_len()), (expected.clone(), expected.len()));
        let mut buffer = vec![0; expected.len() + 1];
        assert!($uri.write(&mut buffer[2..]).is_err() && buffer.iter().all(|byte| *byte == 0));
        assert_eq!($uri.write(&mut buffer[1..]).unwrap(), expected);
        assert_eq!($uri.write(&mut buffer).unwrap(), expected);
    };
}

#[test]
fn a_uri_holds_the_file_whatever_its_length() {
    let mut paddings = [[false; 3]; 2];
    for size in 1..=12 {
        let (png, svg) = (Png::new(CODE).scale(size), Svg::new(CODE).width(10u32.pow(u32::from(size) / 2)));
        assert_holds!(png.data_uri(), "image/png", written(png));
        assert_eq!(png.try_data_uri().unwrap().to_string(), png.data_uri().to_string());
        assert_eq!(png.base64().unwrap().to_string(), BASE64_STANDARD.encode(written(png)));
        assert_holds!(svg.data_uri(), "image/svg+xml", svg.to_string());
        paddings[0][png.byte_len() % 3] = true;
        paddings[1][svg.byte_len() % 3] = true;
    }
    assert_eq!(paddings, [[true; 3]; 2]);
}

#[test]
fn a_refused_png_gives_its_reason() {
    let uri = Png::new(CODE).scale(0).data_uri();
    assert_eq!(uri.to_string(), "data:,the scale must be at least 1");
    assert!(uri.write(&mut [0; 999]).is_err() && uri.byte_len() == 0);
}

#[test]
fn baked_uris_equal_those_made_at_run_time() {
    static URIS: [&str; 2] = [qr_png_uri!(CODE, scale = 3), qr_svg_uri!(qr!("A"), width = 100)];
    assert_eq!(URIS[0], Png::new(CODE).scale(3).data_uri().to_string());
    assert_eq!(URIS[1], Svg::new(qr!("A")).width(100).data_uri().to_string());
}
