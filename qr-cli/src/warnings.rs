//! Warnings: one line each, with the cause and the way out.

use crate::failure::tell;

pub fn warn(message: impl ToString) {
    tell(&format!("warning: {}", message.to_string()));
}
