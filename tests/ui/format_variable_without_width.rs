use const_qr::qr_format;

fn main() {
    let id = 7u32;
    qr_format!("SN-{id}");
//             ^^^^^^^^^ `{id}` has no width, so it must be a const `&str` or integer; give a run-time value a bound
}
