//! `--contact`, `--epc`, `--totp`, `--matter` and `--link`, and the warnings about payloads that are typed by hand.

use std::process::Output;

use crate::support::*;

const IBAN: &str = "DE89370400440532013000";
const SECRET: &str = "JBSWY3DPEHPK3PXP";
const DEVICE: &str = "--matter vendor=0xFFF1 product=0x8000 discriminator=3840 passcode=20202021";

/// Runs the command with arguments that are separated by `|`, so that they can have spaces.
fn run(folder: &Folder, arguments: &str) -> Output {
    spawn(folder.command("").args(arguments.split('|'))).wait_with_output().unwrap()
}

fn stderr(output: &Output) -> &str {
    str::from_utf8(&output.stderr).unwrap()
}

/// Runs the command, which must give no warning, and returns the text that an outside reader finds in the code.
#[track_caller]
fn scanned(arguments: &str) -> String {
    let output = run(&Folder::new(), &format!("{arguments}|-t|png|-s|3|--strict"));
    assert!(output.status.success(), "{}", stderr(&output));
    scan_with_rxing(&image::load_from_memory(&output.stdout).unwrap())
}

fn transfer(name: &str, rest: &str) -> String {
    format!("BCD\n002\n1\nSCT\n\n{name}\n{IBAN}{rest}")
}

#[test]
fn every_key_of_a_contact_has_its_line() {
    let text = scanned(
        "--contact|given=Ada|family= Byron |Display-Name=Byron, Ada|organization=A; B|title=a=b|phone=1|mobile=2\
         |phone=3|work_phone=4|home=5|email=a@example.com|email=|address=1 Main St|city=C|region=R|postal_code=P\
         |country=X|url=https://example.com|note={x}",
    );
    let lines = "BEGIN:VCARD|VERSION:3.0|N:Byron;Ada;;;|FN:Byron\\, Ada|ORG:A\\; B|TITLE:a=b|TEL:1|TEL;TYPE=CELL:2\
                 |TEL:3|TEL;TYPE=WORK:4|TEL;TYPE=HOME:5|EMAIL:a@example.com|ADR:;;1 Main St;C;R;P;X\
                 |URL:https://example.com|NOTE:{x}|END:VCARD|";
    assert_eq!(text.replace("\r\n", "|"), lines);
}

#[test]
fn every_key_of_a_transfer_has_its_line() {
    assert_eq!(
        scanned("--epc|name=Müller|iban=DE89 3704 0044 0532 0130 00|amount=12.05|remittance=Invoice 7"),
        transfer("Müller", "\nEUR12.05\n\n\nInvoice 7")
    );
    assert_eq!(
        scanned(&format!("--epc|name=A|iban={IBAN}|cents=5|bic=COBADEFF|purpose=CHAR|reference=R|information=I")),
        format!("BCD\n002\n1\nSCT\nCOBADEFF\nA\n{IBAN}\nEUR0.05\nCHAR\nR\n\nI")
    );
}

#[test]
fn the_text_of_a_transfer_has_composed_accents_and_plain_spaces() {
    assert_eq!(scanned(&format!("--epc|name=Mu\u{308}ller\u{A0}AG|iban={IBAN}")), transfer("Müller AG", ""));
}

#[test]
fn a_semicolon_in_a_hand_written_template_gets_a_warning() {
    let folder = Folder::new();
    folder.write("a.csv", "a,b\nX; Y,X\\; Y\n");
    for (template, warning) in [
        ("BEGIN:VCARD\nORG:{a}\nEND:VCARD", Some("--contact escapes it")),
        ("WIFI:S:{a};;", Some("--wifi escapes it")),
        ("BEGIN:VCARD\nORG:{b}\nNOTE:{a}\nEND:VCARD", None),
        ("N:{a}", None),
    ] {
        let output = run(&folder, &format!("--batch|a.csv|{template}|-o|{{#}}.png|--strict"));
        assert_eq!(output.status.success(), warning.is_none(), "{template}");
        assert!(stderr(&output).contains(warning.unwrap_or("Wrote 1 code")), "{}", stderr(&output));
    }
}

#[test]
fn a_totp_secret_is_base32() {
    assert_eq!(
        scanned("--totp|issuer=Example|account=a@b|secret=jbsw y3dp ehpk 3pxp|algorithm=SHA-256|digits=8|period=60"),
        format!("otpauth://totp/Example:a%40b?secret={SECRET}&issuer=Example&algorithm=SHA256&digits=8&period=60")
    );
}

#[test]
fn a_single_matter_code_comes_with_its_manual_code() {
    assert_eq!(scanned(&DEVICE.replace(' ', "|")), "MT:Y.K9042C00KA0648G00");
    assert_eq!(
        scanned("--matter|vendor=65521|product=0X8001|discriminator=3840|passcode=20202021|discovery=on_network"),
        "MT:-24J0AFN00KA0648G00"
    );
    let folder = Folder::new();
    assert_eq!(stderr(&folder.run(DEVICE, b"")), "Manual pairing code: 34970112332\n");
    folder.says(&format!("{DEVICE} flow=user-intent discovery=ble,nfc,thread"), b"", 0, "code: 749701123365521327");
    folder.piped(&format!("{DEVICE} --quiet"), b"");
    let batch = folder.run(&format!("--batch - {} -o {{#}}.png", DEVICE.replace("20202021", "{p}")), b"p\n20202021\n");
    assert!(batch.status.success() && !stderr(&batch).contains("3497"), "{}", stderr(&batch));
}

#[test]
fn a_link_is_a_plain_url() {
    let (folder, link) = (Folder::new(), "https://id.gs1.org/01/09501101530003/10/A%2F1?17=301231");
    let matrix = folder.text("--gs1 (01)09501101530003(17)301231(10)A/1 --link https://id.gs1.org -t matrix");
    assert_eq!([matrix], *codes_of(&[link]));
    assert_batch_gives(
        "--gs1 (01){gtin}(17)301231(10){lot} --link https://id.gs1.org",
        "gtin,lot\n09501101530003,A/1",
        &[link],
    );
    folder.says("--gs1 (10)A --link https://id.gs1.org", b"", 1, "needs a primary key");
    folder.says("--gs1 0109501101530003 --link https://id.gs1.org", b"", 1, "in brackets");
    folder.says("--gs1 (01)09501101530003 --link id.gs1.org", b"", 2, "must start with https://");
    folder.says("(01)09501101530003 --link https://id.gs1.org", b"", 2, "--gs1");
    folder.says("--gs1 (01)09501101530003(37)2", b"", 0, "warning[invalid-gs1]: GS1 does not allow (01) and (37)");
}

#[test]
fn a_wrong_key_lists_the_keys() {
    let folder = Folder::new();
    for (arguments, cause, keys) in [
        ("--contact", "needs key=value pairs", "given, family, display_name"),
        ("--contact name=A", "has no key \"name\"", "postal_code, country, url, note"),
        ("--epc name=A", "needs the key `iban`", "name (required), iban (required), amount"),
        ("--epc name=A B", "argument 2 has no =", "remittance"),
        ("--totp account=a", "needs the key `secret`", "issuer, account (required)"),
        ("--matter", "needs the key `vendor`", "flow, discovery"),
        ("--batch - --epc name={a} -o {#}.png", "needs the key `iban`", "bic"),
    ] {
        folder.says(arguments, b"", 2, cause);
        folder.says(arguments, b"", 2, keys);
    }
}

#[test]
fn a_wrong_value_or_option_is_named() {
    let (folder, epc) = (Folder::new(), format!("--epc iban={IBAN} name=Müller"));
    for (arguments, cause) in [
        (format!("{epc} name=B"), "the key `name` twice"),
        (format!("{epc} amount=1 cents=100"), "either `amount` or `cents`"),
        (format!("{epc} --charset latin1"), "--charset must be utf8"),
        (format!("{epc} --gs1"), "cannot be used with"),
        (format!("{epc} --totp account=a"), "cannot be used with"),
        (format!("{epc} -t png amount=1"), "pairs directly after their option"),
        (format!("{epc} --amount 1"), "write amount=VALUE"),
        ("--epc name=A iban=DE18217310356971O77485".into(), "must be a digit, not 'O'"),
        (DEVICE.replace("0xFFF1", "FFF1"), "`vendor` must be a whole number up to 65535"),
        (DEVICE.replace("3840", "4096"), "`discriminator` must be a whole number up to 4095"),
        (format!("{DEVICE} discovery=ble,wifi"), "`discovery` must be one of: ble, on-network"),
        ("--contact given=A email=a".into(), "`email`"),
    ] {
        folder.says(&arguments, b"", 2, cause);
    }
}

#[test]
fn amounts_are_read_as_people_write_them() {
    let call = format!("--epc name=A iban={IBAN} amount={{a}}");
    assert_batch_gives(&call, "a\n3.000,5 €\n", &[&transfer("A", "\nEUR3000.50")]);
    Folder::new().says(&format!("--epc name=A iban={IBAN} amount=3.000"), b"", 2, "\"3.000\" is ambiguous");
}

#[test]
fn invoices_saved_by_a_german_spreadsheet_become_transfers() {
    let table = "Empfänger;IBAN;Betrag;Nr.\r\n\
                 \"Müller; Söhne\";DE89 3704 0044 0532 0130 00; 3.000,00 € ;7\r\n\
                 Weiß ;de89370400440532013000;12,05 €;\r\n\
                 Verein;DE89370400440532013000;;9\r\n";
    let expected = [
        transfer("Müller; Söhne", "\nEUR3000.00\n\n\nRechnung 7"),
        transfer("Weiß", "\nEUR12.05"),
        transfer("Verein", "\n\n\n\nRechnung 9"),
    ];
    let call =
        "--batch|due.csv|--epc|name={Empfänger}|iban={IBAN}|amount={Betrag}|remittance=Rechnung {Nr.}|-o|{#}.png";
    let legacy = encoding_rs::WINDOWS_1252.encode(table).0;
    for (bytes, options, warning) in [
        (&*legacy, "", "is read as Windows-1252"),
        (&*legacy, "|--encoding|windows-1252|--strict", ""),
        (table.as_bytes(), "|--strict", ""),
    ] {
        let folder = Folder::new();
        folder.write("due.csv", bytes);
        let output = run(&folder, &format!("{call}|-s|3{options}"));
        assert!(output.status.success() && stderr(&output).contains(warning), "{}", stderr(&output));
        assert_eq!(["1.png", "2.png", "3.png"].map(|name| scan(&image::open(folder.path(name)).unwrap())), expected);
    }
}

#[test]
fn only_transfers_assume_an_encoding() {
    assert_batch_gives("{a} --encoding windows-1250", b"a\n\xA3\xF3d\x9F\n", &["Łódź"]);
    let (folder, epc) = (Folder::new(), format!("--batch - -o {{#}}.png --epc name={{a}} iban={IBAN}"));
    folder.says("--batch - {a} -o {#}.png", b"a\n\xA3\n", 1, "name its encoding with --encoding");
    folder.says(&format!("{epc} --strict"), b"a\n\xA3\n", 1, "read as Windows-1252");
    folder.says(&epc, b"a\n\xC3\xBC\n\xA3\n", 1, "line 3: the input is not UTF-8");
    folder.says(&format!("{epc} --encoding latin1 --strict"), "a\nü\n".as_bytes(), 1, "looks like UTF-8");
    folder.says(&format!("{epc} --encoding klingon"), b"", 2, "such as windows-1252");
    assert!(folder.names().is_empty());
}

#[test]
fn utf8_is_recognised_when_its_first_accent_straddles_the_first_chunk() {
    let mut table = String::from("name,unused\nA,");
    table += &"x".repeat((1 << 16) - 2 - table.len());
    table += "\nü,x\n";
    let folder = Folder::new();
    let output =
        folder.run(&format!("--batch - --strict -o {{#}}.png --epc name={{name}} iban={IBAN}"), table.as_bytes());
    assert!(output.status.success(), "{}", stderr(&output));
    assert!(scan(&image::open(folder.path("2.png")).unwrap()).contains("\nü\n"));
}

#[test]
fn a_bad_row_stops_the_batch_before_anything_is_written() {
    let (folder, table) = (Folder::new(), "n;a\nA;1,00\nB;3.000\n");
    let call = format!("--batch - --epc name={{n}} iban={IBAN} amount={{a}} -o {{#}}.png");
    folder.says(&call, table.as_bytes(), 1, "line 3: the `amount` \"3.000\" is ambiguous");
    assert!(folder.names().is_empty());
}

#[test]
fn a_transfer_that_only_some_banks_take_gets_a_warning() {
    let (folder, epc) = (Folder::new(), format!("--epc name=A iban={IBAN}"));
    for (arguments, warning) in [
        (format!("{epc} -l H"), "not at level M"),
        (format!("{epc} -v 10 --boost"), "not at level M"),
        (format!("{epc} -v 14"), "above version 13"),
        (format!("{epc} --rmqr"), "full-size QR Code"),
        ("--epc name=A iban=CH9300762011623852957".into(), "without a `bic`"),
        ("--epc name=A iban=TR330006100519786457841326".into(), "outside SEPA"),
    ] {
        folder.says(&arguments, b"", 0, warning);
        folder.says(&format!("{arguments} --strict"), b"", 1, warning);
    }
    folder.says("-l Q", transfer("A", "").as_bytes(), 0, "not at level M");
    folder.piped(&format!("{epc} -v 13 --charset latin1"), b"");
}

#[test]
fn a_logo_leaves_a_transfer_at_level_m() {
    let folder = Folder::new();
    drawing(32).save(folder.path("logo.png")).unwrap();
    let image = folder.image(&format!("--epc name=A iban={IBAN} --logo logo.png -s 4 -t png"));
    let (metadata, text) = scan_with_metadata(&image);
    // The format information stores level M as 0.
    assert_eq!((metadata.ecc_level, text), (0, transfer("A", "")));
}

#[test]
fn a_payload_typed_by_hand_is_checked() {
    let folder = Folder::new();
    let text = transfer("Müller", "").replace("\n1\n", "\n2\n");
    folder.says("-t matrix", text.as_bytes(), 0, "warning[invalid-epc]: ");
    folder.piped("-t matrix --charset latin1", text.as_bytes());
}

#[test]
fn no_message_shows_a_secret() {
    let folder = Folder::new();
    let batch = "--batch - -o {#}.png --totp account={a} secret={s}";
    for (arguments, input) in [
        (format!("--totp account=a secret={SECRET}1"), String::new()),
        (format!("--totp account=a {SECRET}"), String::new()),
        ("--totp account=a secret=AAAA JBSWY==".into(), String::new()),
        (format!("--totp account=a secert={SECRET}"), String::new()),
        (format!("--totp account=a secret={SECRET} secret={SECRET}"), String::new()),
        (format!("--totp account=a digits={SECRET} secret=AA"), String::new()),
        (format!("--totp account=a --quiet issuer=b secret={SECRET}"), String::new()),
        (format!("--totp account=a --quiet issuer=b {SECRET}"), String::new()),
        (format!("--totp account=a -l secret={SECRET}"), String::new()),
        (format!("--totp account=a secret=AA -o secret={SECRET}"), String::new()),
        (format!("--totp account=a --secret={SECRET}"), String::new()),
        (format!("--totp account=a secret={SECRET} --explain -t matrix"), String::new()),
        (format!("--wifi a --password {SECRET} --explain -t matrix"), String::new()),
        (format!("--wifi a --password two words {SECRET}"), String::new()),
        (format!("otpauth://totp/a?secret={SECRET}1"), String::new()),
        (DEVICE.replace("20202021", "202020210"), String::new()),
        (DEVICE.replace("3840", "20202021"), String::new()),
        (batch.into(), format!("a,s\nx,{SECRET}1\n")),
        (batch.into(), format!("x,{SECRET}\ny,{SECRET}\n")),
        (batch.into(), format!("a,{SECRET}\ny,{SECRET}\n")),
        (batch.into(), format!("a,s\nx,y,{SECRET}\n")),
    ] {
        let output = folder.run(&arguments, input.as_bytes());
        let message = stderr(&output);
        // In the output of --explain, `data` labels the line of codewords, which would reveal the secret.
        let shows_secret = ["JBSW", "2020202", "data   "].iter().any(|secret| message.contains(secret));
        assert!(!message.is_empty() && !shows_secret, "{arguments}: {message}");
    }
}

#[test]
fn completions_offer_the_keys_and_the_help_does_not_list_them() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish"] {
        let script = folder.text(&format!("--completions {shell}"));
        assert!(["postal_code=", "iban=", "passcode=", "link"].iter().all(|word| script.contains(word)), "{shell}");
    }
    let help = folder.text("--help");
    assert!(help.contains("--contact") && !help.contains("postal_code"));
}
