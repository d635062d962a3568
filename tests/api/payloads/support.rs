use std::fmt::Debug;

use const_qr::Error;

/// Checks that `result` is an error of one whole line that has `cause`.
#[track_caller]
pub fn assert_refused(result: Result<impl Debug, Error>, cause: &str) {
    let message = result.expect_err(cause).to_string();
    assert!(message.contains(cause), "{message:?} lacks {cause:?}");
    assert!(message.len() < 240 && !message.contains(char::is_control), "{message:?}");
}
