use const_qr::payload::Contact;
use const_qr::qr;

fn main() {
    qr!(Contact::new("Given", "Family").email("example.com"));
//      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ an `email` of a contact must be one address
}
