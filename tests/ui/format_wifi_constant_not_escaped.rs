const SSID: &str = "Bar;Grill: guests";

fn main() {
    let key = "open sesame";
    let _ = const_qr::qr_format!("WIFI:S:{SSID};T:WPA;P:{key:.63};;");
    //                           ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ ends the Wi-Fi name or key too early
}
