//! Animated GIF files, as the picture and as the output.

use gif::Repeat;
use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, RgbaImage};

use crate::support::*;

/// Black and white frames, in which a small square moves near the top, beside a large one that stays.
fn write_animation(folder: &Folder, delays: &[u16], repeat: Repeat) {
    let mut encoder = gif::Encoder::new(Vec::new(), 40, 40, &[255, 255, 255, 0, 0, 0]).unwrap();
    encoder.set_repeat(repeat).unwrap();
    for (index, &delay) in delays.iter().enumerate() {
        let is_dark = |x: usize, y: usize| x / 5 == 2 + index % 3 && y / 5 == 1 || (10..30).contains(&x) && y > 20;
        let buffer = (0..40 * 40).map(|at| u8::from(is_dark(at % 40, at / 40))).collect();
        encoder.write_frame(&gif::Frame { width: 40, height: 40, delay, buffer, ..Default::default() }).unwrap();
    }
    folder.write("in.gif", encoder.into_inner().unwrap());
}

fn frames(file: &[u8]) -> Vec<(u32, RgbaImage)> {
    let frames = GifDecoder::new(std::io::Cursor::new(file)).unwrap().into_frames().map(Result::unwrap);
    frames.map(|frame| (frame.delay().numer_denom_ms().0, frame.into_buffer())).collect()
}

#[test]
fn delays_and_looping_are_kept_and_every_frame_scans() {
    let cases = [
        ("--picture in.gif", Repeat::Infinite),
        ("--picture in.gif --art halftone", Repeat::Finite(3)),
        ("--picture in.gif --art qart", Repeat::Finite(0)),
        ("--logo in.gif", Repeat::Infinite),
    ];
    for (options, repeat) in cases {
        let folder = Folder::new();
        write_animation(&folder, &[10, 50, 10], repeat);
        let file = folder.piped(&format!("{URL} {options} -s 5 -t gif"), b"");
        assert_eq!(gif::Decoder::new(&file[..]).unwrap().repeat(), repeat);
        let read: Vec<_> = frames(&file).into_iter().map(|(delay, frame)| (delay, scan(&frame.into()))).collect();
        assert_eq!(read, [100, 500, 100].map(|delay| (delay, URL.into())));
    }
}

#[test]
fn what_does_not_move_does_not_flicker() {
    for method in ["blend", "halftone"] {
        let folder = Folder::new();
        write_animation(&folder, &[10, 10], Repeat::Infinite);
        let frames = frames(&folder.piped(&format!("{URL} --picture in.gif --art {method} -s 5 -t gif"), b""));
        let (first, second) = (&frames[0].1, &frames[1].1);
        let changed = first.enumerate_pixels().filter(|(x, y, pixel)| pixel[1].abs_diff(second[(*x, *y)][1]) > 16);
        let (moving, still): (Vec<_>, Vec<_>) = changed.partition(|(_, y, _)| *y < first.height() / 2);
        assert!(
            moving.len() > 100 && still.len() < moving.len() / 20,
            "{method}: {} and {}",
            moving.len(),
            still.len()
        );
    }
}

#[test]
fn a_still_format_warns_and_too_many_frames_are_refused() {
    let folder = Folder::new();
    write_animation(&folder, &[10, 10], Repeat::Infinite);
    folder.says("A --picture in.gif -o a.png", b"", 0, "only the first frame");
    write_animation(&folder, &[1; 501], Repeat::Infinite);
    folder.says("A --picture in.gif -o a.gif", b"", 1, "over 500 frames");
}

#[test]
fn what_does_not_move_is_stored_once() {
    let size = |frames: usize| {
        let folder = Folder::new();
        write_animation(&folder, &vec![10; frames], Repeat::Infinite);
        folder.piped(&format!("{URL} --picture in.gif -s 6 -t gif"), b"").len()
    };
    assert!(size(9) < 3 * size(1));
}
