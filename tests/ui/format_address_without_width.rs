use const_qr::qr_format;

fn main() {
    let ip = std::net::Ipv4Addr::LOCALHOST;
    qr_format!("http://{ip}/");
//             ^^^^^^^^^^^^^^ `{ip:.15}` for an `Ipv4Addr`
}
