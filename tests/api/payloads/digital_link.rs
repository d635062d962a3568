use const_qr::payload::Gs1;

use super::support::assert_error;

const GTIN: &str = "09501101530003";
const GLN: &str = "9501101530003";

fn link(bracketed: &str, base: &str) -> Result<String, const_qr::Error> {
    let bracketed = bracketed.replace("GTIN", GTIN).replace("GLN", GLN);
    Ok(Gs1::new(&bracketed).digital_link(base).text()?.replace(GTIN, "GTIN").replace(GLN, "GLN"))
}

#[test]
fn qualifiers_go_in_the_path_in_order_and_attributes_in_a_sorted_query() {
    for (bracketed, expected) in [
        ("(01)GTIN", "/01/GTIN"),
        ("(21)S(17)301231(10)L(01)GTIN(22)V", "/01/GTIN/22/V/10/L/21/S?17=301231"),
        (
            "(01)GTIN(99)A(400)B(3103)000500(30)2(240)C(11)300101",
            "/01/GTIN?11=300101&240=C&30=2&3103=000500&400=B&99=A",
        ),
        ("(01)GTIN(10)L(235)T", "/01/GTIN/235/T?10=L"),
        ("(00)106141411234567897(37)25(02)GTIN(10)L", "/00/106141411234567897?02=GTIN&10=L&37=25"),
        ("(8006)GTIN0102(21)S(10)L", "/8006/GTIN0102/10/L/21/S"),
        ("(254)X(414)GLN", "/414/GLN/254/X"),
        ("(414)GLN(7040)1AB_", "/414/GLN/7040/1AB_"),
        ("(8020)R(415)GLN", "/415/GLN/8020/R"),
        ("(8011)7(8010)9501#A", "/8010/9501%23A/8011/7"),
        ("(8019)7(8018)106141411234567897", "/8018/106141411234567897/8019/7"),
        // The first primary key goes in the path, and a later one goes in the query.
        ("(01)GTIN(414)GLN", "/01/GTIN?414=GLN"),
        ("(414)GLN(01)GTIN", "/414/GLN?01=GTIN"),
        ("(01)GTIN(10)L(17)301231(01)GTIN(10)L(17)301231", "/01/GTIN/10/L?17=301231"),
    ] {
        assert_eq!(link(bracketed, "https://id.gs1.org").unwrap(), format!("https://id.gs1.org{expected}"));
    }
}

#[test]
fn values_are_percent_encoded() {
    assert_eq!(
        link("[01]GTIN[10]a/b?c%-._[21]...[99]&=+(1)", "https://a.example").unwrap(),
        "https://a.example/01/GTIN/10/a%2Fb%3Fc%25-._/21/...?99=%26%3D%2B%281%29"
    );
}

#[test]
fn the_base_is_a_web_address() {
    for base in ["http://a.example:8080/a%20b/c", "HTTPS://A.EXAMPLE", "https://[::1]"] {
        assert_eq!(link("(01)GTIN", base).unwrap(), format!("{base}/01/GTIN"));
        assert_eq!(link("(01)GTIN", &format!("{base}/")).unwrap(), format!("{base}/01/GTIN"));
    }
    for base in ["", "id.gs1.org", "ftp://a.example", "https://", "https:///a", "https:/a.example"] {
        assert_error(link("(01)GTIN", base), "must start with https://");
    }
    for end in ["?a=b", "#a", "/a b", "/ü", "/%2", "\n", "/{a}"] {
        assert_error(link("(01)GTIN", &format!("https://a.example{end}")), "only a host and a path");
    }
}

#[test]
fn what_a_link_cannot_hold_is_an_error() {
    for (bracketed, cause) in [
        ("(10)L(17)301231", "needs a primary key"),
        ("(02)GTIN(37)1", "needs a primary key"),
        ("(01)09501101530004", "check digit"),
        ("(01)GTIN(10)A(10)B", "(10) appears twice"),
        ("(01)GTIN(8200)http://a.example", "primary key is (01) cannot hold (8200)"),
        ("(01)GTIN(21)S(235)T", "cannot hold (21)"),
        ("(414)GLN(01)GTIN(21)S", "primary key is (414) cannot hold (21)"),
        ("(414)GLN(254)X(7040)1AB_", "cannot hold (7040)"),
        ("(415)GLN", "needs a payment reference"),
        ("(01)GTIN(10).", "(10) is only dots"),
        ("(01)GTIN(21)..", "(21) is only dots"),
    ] {
        assert_error(link(bracketed, "https://id.gs1.org"), cause);
    }
    let base = format!("https://{}", "a".repeat(998));
    assert!(link("(01)GTIN", &base).is_ok());
    assert_error(link("(01)GTIN", &(base + "a")), "takes 1025 bytes, and the maximum is 1024");
}

#[test]
fn a_base_that_already_has_a_key_is_refused() {
    let link = |path| Gs1::new("(01)09501101530003").digital_link(&format!("https://example.com{path}")).text();
    for path in ["/01/", "/01", "/p/01/09501101530003", "/01/9501101530003/10/", "/8004/9501AB"] {
        assert_error(link(path), "already has /");
    }
    for path in ["", "/", "/p01", "/10", "/001", "/2030/01", "/01/products", "/01/2030", ":8003", "/store/414"] {
        assert!(link(path).is_ok(), "{path}");
    }
    assert_error(Gs1::new("(414)9501101530003").digital_link("https://example.com/414/").text(), "already has /414");
}
