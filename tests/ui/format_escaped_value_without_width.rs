use const_qr::qr_format;

fn main() {
    let ssid = "Lamp";
    qr_format!("WIFI:S:{};;", const_qr::Wifi::escape(ssid));
//                            ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ give a run-time value a bound
}
