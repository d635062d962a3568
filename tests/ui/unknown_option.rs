use const_qr::qr;

fn main() {
    qr!("A", M, verison = 3);
//              ^^^^^^^ unknown option; the options are `level`, `version`, `min_version`, `max_version`, `symbol_version`, `max_height`, `mask`, `boost`, `charset`, `micro`, `rmqr`, `gs1`, `fnc1_second` and `split`
}
