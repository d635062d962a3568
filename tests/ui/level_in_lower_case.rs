use const_qr::qr;

fn main() {
    qr!("A", m);
//           ^ expected a level: `L`, `M`, `Q` or `H`; for a constant, write `level = NAME`
}
