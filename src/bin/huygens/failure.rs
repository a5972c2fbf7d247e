//! What the command prints when it cannot answer.

use std::fmt;

use huygens::Error;
use huygens::expression::{ErrorKind, ExpressionError, Place};

pub type Outcome<T> = Result<T, Failure>;

#[derive(Clone, Debug)]
pub struct Failure {
    message: String,
    place: Option<Place>,
    /// Whether another `--over` might hold what this one could not.
    pub is_beyond_type: bool,
}

impl Failure {
    pub fn new(message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), place: None, is_beyond_type: false }
    }

    /// Says which argument the failure is about.
    pub fn in_argument(self, name: &str) -> Self {
        Self { message: format!("{name}: {}", self.message), ..self }
    }

    pub fn advising(self, advice: &str) -> Self {
        Self { message: format!("{}; {advice}", self.message), ..self }
    }

    /// For a real number, whose user has chosen no type.
    pub fn of_number(error: ExpressionError) -> Self {
        let message: String = match error.cause() {
            Error::NotFinite => "the value is too large".to_owned(),
            cause @ Error::NotRepresentable { .. } => reason(cause),
            cause => cause.to_string(),
        };
        Self { message, ..error.into() }
    }
}

/// The message of an error, without the words for its kind.
pub fn reason(error: &Error) -> String {
    match error {
        Error::NotRepresentable { reason, .. } | Error::Undecided { reason, .. } => reason.to_string(),
        _ => error.to_string(),
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self {
            is_beyond_type: matches!(error, Error::NotRepresentable { .. } | Error::NotFinite),
            ..Self::new(error)
        }
    }
}

impl From<ExpressionError> for Failure {
    fn from(error: ExpressionError) -> Self {
        let failure: Self = match (error.kind(), error.cause()) {
            (ErrorKind::Variable, cause) => Self::new(cause).advising("name the variable with --var"),
            // The library's text also speaks of closures, which the command has none of.
            (_, Error::Circular) => Self::new("the definition is circular: a term depends on itself")
                .advising("if the unknowns start at x^V, give series --valuation V"),
            (_, cause) => cause.clone().into(),
        };
        Self { place: error.place().cloned(), ..failure }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "error: {}", self.message)?;
        self.place.iter().try_for_each(|place: &Place| write!(out, "\n{place}"))
    }
}
