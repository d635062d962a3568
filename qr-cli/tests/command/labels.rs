//! `--caption`, `--label` and `--sheet`. `scripts/check/labels.py` has outside programs draw and read the PDFs.

use image::codecs::gif::{GifDecoder, GifEncoder};
use image::{AnimationDecoder, DynamicImage, Frame, GenericImageView};

use crate::support::*;

const TAGS: &[u8] = b"tag,room\nA-1,Workshop\nA-2,Lab\nA-3-with-a-much-longer-tag,Office\n";
const BATCH: &str = "--batch - {tag} --caption {tag} --caption {room}";
const MATTER: &str = "--matter vendor=0xFFF1 product=0x8000 discriminator=3840";

fn page_count(pdf: &[u8]) -> usize {
    String::from_utf8_lossy(pdf).matches("/MediaBox").count()
}

#[test]
fn a_caption_makes_every_kind_of_image_taller() {
    let folder = Folder::new();
    drawing(64).save(folder.path("a.png")).unwrap();
    let kinds = ["png", "jpeg", "gif", "pbm", "png --shape dot", "gif --logo a.png", "jpeg --picture a.png"];
    for kind in kinds {
        let [plain, image] = ["", "--caption Asset"].map(|caption| folder.image(&format!("{URL} {caption} -t {kind}")));
        assert!(image.width() == plain.width() && image.height() > plain.height(), "{kind}");
        let band = image.crop_imm(0, plain.height(), image.width(), image.height()).into_luma8();
        assert!(band.iter().any(|&level| level < 64), "{kind}");
        assert_eq!(scan(&image), URL, "{kind}");
    }
}

#[test]
fn every_frame_of_an_animation_has_the_caption() {
    let (folder, mut file) = (Folder::new(), Vec::new());
    let picture = DynamicImage::from(drawing(64));
    let frames = [picture.to_rgba8(), picture.fliph().to_rgba8()].map(Frame::new);
    GifEncoder::new_with_speed(&mut file, 30).encode_frames(frames).unwrap();
    folder.write("a.gif", file);
    let gif = folder.piped(&format!("{URL} --picture a.gif -s 6 --caption Menu -t gif"), b"");
    let frames = GifDecoder::new(std::io::Cursor::new(gif)).unwrap().into_frames().collect_frames().unwrap();
    assert_eq!(frames.len(), 2);
    for frame in frames.into_iter().map(|frame| DynamicImage::from(frame.into_buffer())) {
        let band = frame.crop_imm(0, frame.width(), frame.width(), frame.height()).into_luma8();
        assert!(band.iter().any(|&level| level < 64));
        assert_eq!(scan(&frame), URL);
    }
}

#[test]
fn each_part_of_a_split_has_the_caption() {
    let folder = Folder::new();
    folder.piped(&format!("{URL} --split -v 1 --caption -20°C -o a.svg"), b"");
    assert!(folder.names().len() > 1 && codes_in(&folder).iter().all(|svg| svg.contains("<title>-20°C</title>")));
}

#[test]
fn a_batch_to_one_pdf_has_a_page_for_each_label_or_sheet() {
    let folder = Folder::new();
    for (options, pages, summary) in [
        ("--label 62x29mm", 3, "Wrote 3 labels"),
        ("--label 62x29mm --copies 2", 6, "Wrote 6 labels"),
        ("--sheet l7160 --skip 18 --outline", 1, "Wrote 3 labels"),
        ("--sheet l7160 --skip 19", 2, "Wrote 3 labels"),
        ("--sheet page=a5,label=70x50mm,grid=2x1", 2, "Wrote 3 labels"),
    ] {
        folder.says(&format!("{BATCH} {options} --strict -o out/a.pdf"), TAGS, 0, summary);
        assert_eq!(page_count(&folder.read("out/a.pdf")), pages, "{options}");
        assert_eq!(folder.piped(&format!("{BATCH} {options} --quiet -t pdf"), TAGS), folder.read("out/a.pdf"));
    }
}

#[test]
fn a_template_gives_an_image_for_each_label_with_one_size_of_code() {
    let folder = Folder::new();
    folder.piped(&format!("{BATCH} --label 2x1in --dpi 203 --strict --quiet -o {{#}}.pbm"), TAGS);
    let images = ["1.pbm", "3.pbm"].map(|name| image::open(folder.path(name)).unwrap());
    assert_eq!(images.each_ref().map(GenericImageView::dimensions), [(406, 203); 2]);
    let [(short, first), (long, last)] = images.each_ref().map(scan_with_metadata);
    assert_eq!((&*first, &*last, short.version), ("A-1", "A-3-with-a-much-longer-tag", long.version));
}

#[test]
fn every_bad_caption_is_named_and_the_old_file_stays() {
    let folder = Folder::new();
    let table = format!("tag,room\nA,菜单\nB,Lab\nC,{}\nD,Lab\n", "long ".repeat(60));
    for output in ["--sheet 5167 -o a.pdf", "--label 40x12mm -o {#}.png"] {
        folder.write("a.pdf", "old");
        for words in ["line 2: caption 2 has '菜'", "--font", "line 4: caption 2 does not fit"] {
            folder.says(&format!("{BATCH} {output}"), table.as_bytes(), 1, words);
        }
        assert_eq!((folder.names().len(), folder.read("a.pdf")), (1, b"old".to_vec()));
    }
    folder.says(&format!("{BATCH} --sheet 5160 --deny duplicate-code -o a.pdf"), b"tag,room\nA,1\nA,2\n", 1, "line 2");
    assert_eq!(folder.read("a.pdf"), b"old");
}

#[test]
fn a_font_that_cannot_be_used_is_named_and_no_input_is_replaced() {
    let folder = Folder::new();
    folder.write("a.ttf", "wOFF");
    folder.says("A --caption A --font a.ttf -o a.png", b"", 1, "\"a.ttf\": the font is a web font");
    folder.says("A --caption A --font b.ttf -o a.png", b"", 1, "cannot read \"b.ttf\"");
    folder.write("tags.pdf", TAGS);
    folder.says("--batch tags.pdf {tag} --sheet 5160 -o tags.pdf", b"", 2, "the list itself");
}

#[test]
fn matter_offers_its_manual_code_to_captions() {
    let folder = Folder::new();
    let svg = folder.piped(&format!("{MATTER} passcode=20202021 --caption {{manual_code}} --quiet -t svg"), b"");
    assert!(String::from_utf8(svg).unwrap().contains("<title>3497-011-2332</title>"));
    let batch =
        format!("--batch - {MATTER} passcode={{pin}} flow=custom --caption {{manual_code}} --quiet -o {{#}}.svg");
    folder.piped(&batch, b"pin\n20202021\n");
    assert!(codes_in(&folder)[0].contains("<title>7497-011-2336 5521-327-68-7</title>"));
}

#[test]
fn white_space_around_a_caption_is_no_warning() {
    Folder::new().piped(&format!("{BATCH} --sheet 5160 --strict --quiet -t pdf"), b"tag,room\nA-1,Lab \nA-2,\n");
}

#[test]
fn wrong_calls_and_doubtful_ones_are_explained() {
    let folder = Folder::new();
    for (arguments, status, words) in [
        ("A --sheet L9999 -o a.pdf", 2, "L7160, L7163"),
        ("A --sheet L7160 -o a.png", 2, "-o labels.pdf"),
        ("A --sheet L7160 --skip 21 -o a.pdf", 2, "the sheet has 21"),
        ("A --sheet L7160 --label 2x1in -o a.pdf", 2, "cannot be used with"),
        ("A --label 62x29 -o a.pdf", 2, "62x29mm"),
        ("A --label 2x1in --width 20mm -o a.pdf", 2, "cannot be used with"),
        ("A --label 2x1in --skip 1 -o a.pdf", 2, "--skip"),
        ("A --label 2x1in --copies 2 -o a.png", 2, "needs a PDF"),
        ("--batch - {tag} --sheet 5160 -o {#}.pdf", 2, "a sheet with one label"),
        ("--batch - {tag} --caption {tag} -o a.pdf", 2, "use --sheet or --label"),
        ("A --caption --strict -t svg", 0, "--caption took the option --strict"),
        ("A --caption {manual_code} -t svg", 0, "{manual_code} needs --matter"),
        ("--batch - {tag} --sheet 5160 --picture a.png -o a.pdf", 2, "--art qart"),
        ("--batch - {tag} --label 6x6mm -o a.pdf", 0, "label or less data (the data of line 4"),
        ("--batch - {tag} --label 6x6mm --dpi 203 -o a.pdf", 1, "line 4: at 203 DPI"),
        ("--batch - {tag} --label 5x5mm --dpi 203 -o a.pdf", 2, "error: at 203 DPI"),
        ("A --caption A", 0, "warning[ignored-option]: --caption"),
        ("A --label 6x6mm -o a.pdf", 0, "warning[tiny-modules]"),
        ("--batch - {tag} --label 6x6mm --strict -o a.pdf", 1, "use a larger label"),
    ] {
        folder.says(arguments, TAGS, status, words);
    }
}
