use const_qr::{Level, Wifi, encode, qr};

#[test]
fn each_kind_of_network() {
    let text = |wifi: Wifi| wifi.text().unwrap().to_string();
    assert_eq!(text(Wifi::wpa("Home", "12345678")), "WIFI:T:WPA;S:Home;P:12345678;;");
    assert_eq!(text(Wifi::sae("Home", r"pa;ss\word")), r"WIFI:T:SAE;S:Home;P:pa\;ss\\word;;");
    assert_eq!(text(Wifi::wep("a,b:\"ü\"", "x")), r#"WIFI:T:WEP;S:a\,b\:\"ü\";P:x;;"#);
    assert_eq!(text(Wifi::open("Guest").hidden(true)), "WIFI:T:nopass;S:Guest;H:true;;");
}

#[test]
fn the_longest_fields_fit_with_every_byte_escaped() {
    let text = Wifi::wpa(&";".repeat(32), &";".repeat(128)).hidden(true).text().unwrap();
    assert_eq!(&*text, format!("WIFI:T:WPA;S:{};P:{};H:true;;", r"\;".repeat(32), r"\;".repeat(128)));
    for (name, password) in [(33, 8), (0, 8), (8, 129), (8, 0)] {
        assert!(Wifi::wpa(&"a".repeat(name), &"a".repeat(password)).text().is_err());
    }
}

#[test]
fn it_bakes_from_the_environment() {
    let baked = qr!(Wifi::wpa(env!("CARGO_PKG_NAME"), "pa;ss").hidden(true), Q);
    assert_eq!(baked, &*encode(r"WIFI:T:WPA;S:const-qr-tests;P:pa\;ss;H:true;;", Level::Q).unwrap());
}

#[test]
fn debug_output_leaves_the_password_out() {
    let debug = format!("{:?} {:?}", Wifi::wpa("Home", "secret"), Wifi::wpa("Home", "secret").text());
    assert!(debug.contains("Home") && debug.contains("WifiText") && !debug.contains("secret"));
}

#[test]
fn check_refuses_invalid_key_lengths_that_text_accepts() {
    let lengths = |network: for<'a> fn(&'a str, &'a str) -> Wifi<'a>, letter: &str| -> Vec<usize> {
        let passes = |len: &usize| {
            let password = letter.repeat(*len);
            assert!(network("Home", &password).text().is_ok());
            network("Home", &password).check().is_ok()
        };
        (1..=128).filter(passes).collect()
    };
    assert_eq!(lengths(|name, key| Wifi::wpa(name, key), "z"), Vec::from_iter(8..=63));
    assert_eq!(lengths(|name, key| Wifi::wpa(name, key), "f"), Vec::from_iter(8..=64));
    assert_eq!(lengths(|name, key| Wifi::sae(name, key), "z"), Vec::from_iter(1..=128));
    assert_eq!(lengths(|name, key| Wifi::wep(name, key), "z"), [5, 13, 16, 29]);
    assert_eq!(lengths(|name, key| Wifi::wep(name, key), "F"), [5, 10, 13, 16, 26, 29, 32, 58]);
    assert!(Wifi::open("Guest").check().is_ok());
    assert!(Wifi::wpa(" Café ", r"back\slash ").check().is_ok());
}

#[test]
fn the_check_names_the_cause_and_not_the_password() {
    for (network, cause) in [
        (Wifi::wpa("Home", "xyz"), "WPA password of length 3; give 8 to 63"),
        (Wifi::wep("Home", "xyz"), "WEP key of length 3; give 5 or 13"),
        (Wifi::sae("Home", "xyzxyzxyz\n"), "password has a line end"),
        (Wifi::open("Home\r"), "name has a line end"),
        (Wifi::wpa("Home", r"xyzxyzxyz\"), "password ends in a backslash, which older versions of Android"),
        (Wifi::open(r"Home\"), "name ends in a backslash"),
        (Wifi::wpa("Home", "xyzxyzxyz\u{A0}"), "password starts or ends with an invisible character"),
        (Wifi::open("\u{FEFF}Home"), "name starts or ends with an invisible character"),
        (Wifi::open(""), "1 to 32 bytes"),
    ] {
        let message = network.check().unwrap_err().to_string();
        assert!(message.contains(cause) && !message.contains("xyz"), "{message}");
    }
}
