use std::fmt::Debug;

use const_qr::Error;

/// Checks that `result` is an error whose message contains `cause`, is one line, and was not cut off.
#[track_caller]
pub fn assert_error(result: Result<impl Debug, Error>, cause: &str) {
    let message = result.expect_err(cause).to_string();
    assert!(message.contains(cause), "{message:?} lacks {cause:?}");
    assert!(message.len() < 240 && !message.contains(char::is_control), "{message:?}");
}
