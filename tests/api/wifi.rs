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
