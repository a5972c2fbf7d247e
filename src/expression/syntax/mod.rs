//! From text to a tree.

mod census;
mod numeral;
mod parser;
mod token;

use std::str::FromStr;
use std::sync::Arc;

use super::error::{ErrorKind, ExpressionError, Outcome, Place, Span};
use super::tree::Expression;
use crate::error::Error;

impl Expression {
    /// Reads a formula or equations, in time that is linear in the text but for long numbers.
    ///
    /// # Errors
    /// [`ErrorKind::Syntax`], also past [`MAX_NESTING`](super::MAX_NESTING) or [`MAX_TOKENS`](super::MAX_TOKENS).
    pub fn parse(text: &str) -> Result<Self, ExpressionError> {
        parser::parse(text).map(Arc::new).map(Self)
    }
}

impl FromStr for Expression {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Outcome<Self> {
        Self::parse(text)
    }
}

fn syntax_error(text: &str, span: Span, cause: Error) -> ExpressionError {
    ExpressionError::new(ErrorKind::Syntax, cause, Some(Place::new(text, span)))
}
