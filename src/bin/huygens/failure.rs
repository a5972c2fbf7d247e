//! What the command prints when it cannot answer.

use std::fmt;
use std::ops::Range;

/// A range of bytes in the text of an expression.
pub type Span = Range<usize>;

pub type Outcome<T> = Result<T, Failure>;

/// How many characters are quoted before a place, and from it on.
const QUOTED_BEFORE: usize = 30;
const QUOTED_FROM: usize = 48;

#[derive(Clone, Debug)]
pub struct Failure {
    message: String,
    /// The text around the cause, and a line that points at it.
    quotation: Option<String>,
}

impl Failure {
    pub fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), quotation: None }
    }

    /// A failure that points at `span` in `text`.
    pub fn at(text: &str, span: Span, message: impl fmt::Display) -> Self {
        let printable = |letter: char| if letter.is_control() { ' ' } else { letter };
        let mut before: Vec<char> =
            text[..span.start].chars().rev().take(QUOTED_BEFORE + 1).map(printable).collect();
        let mut from: Vec<char> = text[span.start..].chars().take(QUOTED_FROM + 1).map(printable).collect();
        for (part, limit) in [(&mut before, QUOTED_BEFORE), (&mut from, QUOTED_FROM)] {
            if let Some(last) = part.get_mut(limit) {
                *last = '…';
            }
        }
        let line: String = before.iter().rev().chain(&from).collect();
        let width: usize = text[span].chars().take(QUOTED_FROM).count().max(1);
        let pointer: String = " ".repeat(before.len()) + &"^".repeat(width);
        Self { quotation: Some(format!("  {}\n  {pointer}", line.trim_end())), ..Self::new(message) }
    }

    /// Says which argument the failure is about.
    pub fn in_argument(self, name: &str) -> Self {
        Self { message: format!("{name}: {}", self.message), ..self }
    }
}

impl From<huygens::Error> for Failure {
    fn from(error: huygens::Error) -> Self {
        Self::new(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "error: {}", self.message)?;
        self.quotation.iter().try_for_each(|quotation: &String| write!(out, "\n{quotation}"))
    }
}
