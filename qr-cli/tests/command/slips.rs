//! Calls that are easy to get wrong, each beside an honest call of the same shape.

use const_qr::{Wifi, qr};

use crate::support::*;

#[test]
fn a_password_is_read_from_a_file_or_a_pipe() {
    let (folder, expected) = (Folder::new(), matrix(qr!(Wifi::wpa("Office", " {correct} horse "))));
    let texts = [" {correct} horse ", " {correct} horse \n", "\u{FEFF} {correct} horse \r\n"];
    for bytes in texts.map(Vec::from).into_iter().chain([utf16(texts[1], u16::to_le_bytes)]) {
        folder.write("key", &bytes);
        assert_eq!(folder.text("--wifi Office --password-file key -t matrix"), expected);
        assert_eq!(
            folder.piped("--wifi Office --password-file - --security WPA2-PSK -t matrix", &bytes),
            expected.as_bytes()
        );
        folder.piped("--batch - --wifi {name} --password-file key -t matrix -o out --strict -q", b"name\nOffice\n");
        assert_eq!(folder.read("out"), expected.as_bytes());
    }
}

#[test]
fn a_password_file_that_cannot_be_right_is_refused() {
    let folder = Folder::new();
    folder.write("key", "correct horse");
    for (input, words) in [(&b"\n"[..], "has no password"), (b"p\xE4ssword", "not text"), (&[b'a'; 5000], "too long")] {
        folder.says("--wifi Office --password-file -", input, 1, words);
    }
    folder.says("--wifi Office --password-file - --strict", b"correct horse\n\n", 1, "[wifi-password]");
    folder.says("--wifi Office --password-file missing", b"", 1, "cannot read");
    for wrong in ["A", "--wifi A --password b", "--wifi A --security open"] {
        folder.says(&format!("{wrong} --password-file key"), b"", 2, "--password");
    }
    folder.says("--batch - --wifi {a} --password-file - -o {#}.png", b"", 2, "standard input");
    assert!(!folder.run("--wifi A --password-file key -t svg -o key", b"").status.success());
    assert_eq!(folder.read("key"), b"correct horse");
}

#[test]
fn what_may_be_a_slip_gets_a_note_that_passes_strict() {
    let folder = Folder::new();
    folder.write("wg.conf", "[Interface]");
    std::fs::create_dir(folder.path("docs")).unwrap();
    let cases = [
        ("--wifi Office", "note[open-network]", "--wifi Office --security open"),
        ("wg.conf", "note[text-is-file]", "-r wg.conf"),
        ("./wg.conf", "put -r before it", "docs"),
        ("A --size 100 -t svg", "use --width 100", "A --size 40 -t svg"),
        ("-", "note[text-is-file]", "-- --"),
        ("A -s 300 --dpi 300 -t pdf", "note[large-scale]", "A -s 100 --dpi 300 -t pdf"),
        ("A -s 300 -t pdf", "note[large-scale]", "A -s 300 --dpi 1200 -t pdf"),
        ("A --width 20 -t svg", "note[subpixel-modules]", "A --width 29 -t svg"),
    ];
    for (slip, words, honest) in cases {
        folder.says(&format!("{slip} --strict"), b"", 0, words);
        folder.piped(honest, b"");
    }
}

#[cfg(any(target_os = "linux", target_vendor = "apple"))]
#[test]
fn a_redirection_into_a_file_of_another_format_gets_a_warning() {
    let run = |rest| Folder::new().shell(&format!(r#""$0" A --strict {rest}"#));
    for slip in
        ["> a.png", ">> a.SVG", "> a.h", "> a.webp", "-t svg > a.png", "-o - > a.pdf", "-t png > a.txt", "-t c > a.rs"]
    {
        let (status, message) = run(slip);
        assert!(
            status == Some(1) && message.contains("[wrong-extension]") && message.contains("-o"),
            "{slip}: {message}"
        );
    }
    let honest =
        ["> a.txt", "> a", "-t png > a.png", "-t jpeg > a.jpg", "-t svg > a.html", "-t c > a.c", "-t ascii > a.txt"];
    for call in honest.into_iter().chain(["-o b.svg > a.png", "| cat > a.png", "-t matrix >> a.rs"]) {
        assert_eq!(run(call), (Some(0), String::new()), "{call}");
    }
}

#[test]
fn only_a_c_array_goes_into_program_memory() {
    let folder = Folder::new();
    assert!(folder.text("A -t c --progmem").contains("static const unsigned char QR_CODE[116] PROGMEM = {"));
    assert!(!folder.text("A -t c").contains("PROGMEM"));
    folder.says("A -t rust --progmem --strict", b"", 1, "[ignored-option]");
}

#[test]
fn the_example_for_an_ssd1306_fills_it_and_lights_the_light_modules() {
    let folder = Folder::new();
    let help = folder.text("--help");
    let lines: Vec<_> = help.lines().collect();
    let call = lines.windows(2).find(|pair| pair[1].contains("for an SSD1306")).unwrap()[0];
    let source = folder.text(call.trim().strip_prefix("qr ").unwrap());
    let bytes: Vec<_> = source.split(" 0x").skip(1).map(|hex| u8::from_str_radix(&hex[..2], 16).unwrap()).collect();
    assert_eq!(bytes.len(), 128 * 64 / 8);
    let lit = |x: u32, y: u32| [255 * (bytes[(y / 8 * 128 + x) as usize] >> (y % 8) & 1)].into();
    assert_eq!(scan(&image::GrayImage::from_fn(128, 64, lit).into()), "SN-0042");
}

#[test]
fn an_empty_cell_is_judged_by_the_rest_of_its_column() {
    const PAY: &str = "--epc name={name} iban=DE89370400440532013000 amount={sum} remittance={text}";
    let call = |templates| format!("--batch - {templates} -t matrix -o {{#}} --strict");
    let says =
        |templates, table: &str, status, words| Folder::new().says(&call(templates), table.as_bytes(), status, words);
    says("{base}/a/{id}", "base,id\n,1\nhttps://example.com,2\n", 1, "error[empty-cell]: line 2");
    says("{base}/a/{id}", "base,id\nhttps://example.com/,1\n", 0, "note[double-slash]: line 2");
    says("{link:url}", "link\nhttps://example.com/a\n", 1, "error[broken-link]: line 2");
    says("https://example.com/{n}?id={id}", "id,n,x\n1,a,x\n,b,x\n", 0, "note[empty-value]: line 3");
    says("https://example.com/{n}?id={id}", "id,n\n1,a\n,b\n", 0, "note[empty-value]: line 3");
    // With no other cell in it, the code would say nothing about its row.
    says("https://example.com/a?id={id}", "id,n\n1,a\n,b\n", 1, "error[empty-cell]: line 3");
    says(PAY, "name,sum,text\nA,,x\nB,5,y\n", 0, "note[empty-value]: line 2");
    for (templates, table) in [
        ("{unit}/{id}", "unit,id,x\n,1,x\nHR,2,x\n"),
        (PAY, "name,sum,text\nA,,x\nB,,y\n"),
        (PAY, "name,sum,text\nA,4,\nB,5,y\n"),
    ] {
        let output = Folder::new().run(&call(templates), table.as_bytes());
        assert!(output.stderr.starts_with(b"Wrote 2 codes"), "{}", String::from_utf8_lossy(&output.stderr));
    }
}

#[test]
fn the_encoding_is_judged_alike_wherever_the_first_accent_is() {
    let call = "--batch - --epc name={name} iban=DE89370400440532013000 -t matrix -o out";
    let expected = matrix(qr!(const_qr::payload::Epc::new("émü", "DE89370400440532013000")));
    // The input is read in chunks of 65,536 bytes.
    for offset in [5, 65_534, 65_535, 65_536, 200_000] {
        let cases = [
            (&b"\xE9m\xFC"[..], "", "[file-encoding]"),
            ("émü".as_bytes(), "", "Wrote"),
            ("émü".as_bytes(), "--encoding latin-1", "looks like UTF-8"),
        ];
        for (name, option, words) in cases {
            let folder = Folder::new();
            folder.says(&format!("{call} {option}"), &[b"name", &vec![b'\n'; offset - 4][..], name].concat(), 0, words);
            assert_eq!(folder.read("out") == expected.as_bytes(), option.is_empty(), "{offset}");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_picture_that_needs_more_memory_than_there_is_gives_an_error() {
    let folder = Folder::new();
    // Only the header of a BMP file, for 12,000 by 10,000 pixels of 24 bits.
    let fields = [0, 0, 54, 40, 12_000, 10_000, 1 | 24 << 16, 0, 0, 0, 0, 0, 0u32].map(u32::to_le_bytes);
    folder.write("large.bmp", [b"BM", fields.as_flattened()].concat());
    let (status, message) = folder.shell(r#"ulimit -v 400000; "$0" A --picture large.bmp -o a.png"#);
    assert!(status == Some(1) && message.contains("552 MB of memory"), "{message}");
}
