//! Errors that know their place in an expression.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use crate::error::Error;

pub(super) type Outcome<T> = Result<T, ExpressionError>;

/// A range of bytes in the text of an expression.
pub(super) type Span = Range<usize>;

/// How many characters are quoted before a place, and from it on.
const QUOTED_BEFORE: usize = 30;
const QUOTED_FROM: usize = 48;

/// What an [`ExpressionError`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is no expression.
    Syntax,
    /// A name is no function or parameter, or is spelt in two ways.
    Name,
    /// It is not clear which name is the variable, or the choice does not fit the point.
    Variable,
    /// A value or a term cannot be given.
    Evaluation,
}

/// A part of the text of an expression. It prints as that text, with a line below that points at the part.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    span: Span,
    /// The text before the part, and from it on, as far as it is quoted.
    before: String,
    from: String,
}

impl Place {
    pub(super) fn new(text: &str, span: Span) -> Self {
        let quoted = |letters: &mut dyn Iterator<Item = char>, limit: usize| -> Vec<char> {
            let shown = |(index, letter): (usize, char)| match letter {
                _ if index == limit => '…',
                _ if letter.is_control() => ' ',
                _ => letter,
            };
            letters.take(limit + 1).enumerate().map(shown).collect()
        };
        Self {
            before: quoted(&mut text[..span.start].chars().rev(), QUOTED_BEFORE).into_iter().rev().collect(),
            from: quoted(&mut text[span.start..].chars(), QUOTED_FROM).into_iter().collect(),
            span,
        }
    }

    /// The bytes of the part, in the text that its expression prints.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The part itself, cut short with `…` if it is long.
    pub fn excerpt(&self) -> &str {
        (self.span.len()..self.from.len()).find_map(|end: usize| self.from.get(..end)).unwrap_or(&self.from)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line: String = format!("{}{}", self.before, self.from);
        let pointer: String = "^".repeat(self.excerpt().chars().count().clamp(1, QUOTED_FROM));
        write!(out, "  {}\n  {}{pointer}", line.trim_end(), " ".repeat(self.before.chars().count()))
    }
}

/// Why an expression cannot be read or evaluated, and where. `?` turns it into its [`cause`](Self::cause).
///
/// ```
/// use huygens::expression::{ErrorKind, Expression};
/// use huygens::prelude::*;
///
/// let error = Expression::parse("x + 2 log(x)")?.expand::<BigRational>()?.truncate(3).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Evaluation);
/// assert!(matches!(error.cause(), huygens::Error::Undefined { .. }));
/// assert_eq!(error.place().unwrap().span(), 6..12);
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExpressionError {
    kind: ErrorKind,
    cause: Error,
    place: Option<Box<Place>>,
}

impl ExpressionError {
    pub(super) fn new(kind: ErrorKind, cause: Error, place: Option<Place>) -> Self {
        Self { kind, cause, place: place.map(Box::new) }
    }

    /// An error that is the fault of the input.
    pub(super) fn invalid(
        kind: ErrorKind,
        reason: impl Into<Cow<'static, str>>,
        place: Option<Place>,
    ) -> Self {
        Self::new(kind, Error::invalid_input(reason), place)
    }

    /// What the error is about.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What went wrong.
    pub fn cause(&self) -> &Error {
        &self.cause
    }

    /// The innermost part that is to blame, which may lie in the point or in a definition.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_deref()
    }
}

impl From<ExpressionError> for Error {
    fn from(error: ExpressionError) -> Self {
        error.cause
    }
}

impl fmt::Display for ExpressionError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(out)?;
        self.place.iter().try_for_each(|place| write!(out, "\n{place}"))
    }
}

impl std::error::Error for ExpressionError {}
