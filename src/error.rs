//! The one error type of the crate.

use std::borrow::Cow;
use std::fmt;

/// The result of an operation that either gives a right value or says why it cannot.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a value could not be given.
///
/// Match on the variant, not on the message: messages may improve between releases.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The value does not exist in any coefficient type, like `log 0` or `1/0`.
    #[non_exhaustive]
    Undefined {
        /// What is undefined.
        reason: Cow<'static, str>,
    },
    /// The value exists, but not in this type, like `exp(1)` among the rationals.
    #[non_exhaustive]
    NotRepresentable {
        /// What the type cannot hold.
        reason: Cow<'static, str>,
    },
    /// A float overflowed, or an input was infinite or NaN.
    NotFinite,
    /// The question was still open when a search or work limit was reached.
    #[non_exhaustive]
    Undecided {
        /// What stayed open.
        reason: Cow<'static, str>,
    },
    /// The input determines the series only to `O(x^order)`.
    #[non_exhaustive]
    BeyondOrder {
        /// The index of the first unknown coefficient.
        order: usize,
    },
    /// Two values have different precisions, moduli or centres.
    #[non_exhaustive]
    ContextMismatch {
        /// The two contexts.
        reason: Cow<'static, str>,
    },
    /// A term of a recursive definition depends on itself, or a read cannot wait for an `FnMut` closure that uses
    /// the reader's thread pool: see [`Series::from_shared_fn_in`](crate::series::Series::from_shared_fn_in).
    Circular,
    /// The request is larger than a documented limit.
    #[non_exhaustive]
    LimitExceeded {
        /// The quantity that is too large.
        quantity: &'static str,
        /// Its greatest allowed value.
        limit: u64,
    },
    /// An argument or a text is malformed.
    #[non_exhaustive]
    InvalidInput {
        /// What is wrong with it.
        reason: Cow<'static, str>,
    },
    /// User code panicked while this term was being computed on an earlier read.
    Panicked,
}

impl Error {
    /// An [`Error::Undefined`].
    pub fn undefined(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::Undefined { reason: reason.into() }
    }

    /// The [`Error::Undefined`] for a zero divisor.
    pub fn division_by_zero() -> Self {
        Self::undefined("division by zero")
    }

    /// An [`Error::NotRepresentable`].
    pub fn not_representable(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::NotRepresentable { reason: reason.into() }
    }

    /// An [`Error::Undecided`].
    pub fn undecided(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::Undecided { reason: reason.into() }
    }

    /// An [`Error::InvalidInput`].
    pub fn invalid_input(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::InvalidInput { reason: reason.into() }
    }

    /// An [`Error::BeyondOrder`].
    pub fn beyond_order(order: usize) -> Self {
        Self::BeyondOrder { order }
    }

    /// An [`Error::ContextMismatch`].
    pub fn context_mismatch(reason: impl Into<Cow<'static, str>>) -> Self {
        Self::ContextMismatch { reason: reason.into() }
    }

    /// An [`Error::LimitExceeded`].
    pub fn limit_exceeded(quantity: &'static str, limit: u64) -> Self {
        Self::LimitExceeded { quantity, limit }
    }

    /// Succeeds when two contexts are the same.
    #[inline]
    pub(crate) fn require_same<T: PartialEq + fmt::Debug>(left: &T, right: &T) -> Result<()> {
        if left == right { Ok(()) } else { Err(Self::context_mismatch(format!("{left:?} and {right:?}"))) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undefined { reason } | Self::InvalidInput { reason } => out.write_str(reason),
            Self::NotRepresentable { reason } => write!(out, "not representable in this type: {reason}"),
            Self::NotFinite => {
                out.write_str("a value is not finite: it overflowed, or an input was infinite or NaN")
            }
            Self::Undecided { reason } => write!(out, "undecided: {reason}"),
            Self::BeyondOrder { order } => write!(out, "the series is known only to O(x^{order})"),
            Self::ContextMismatch { reason } => write!(out, "contexts differ: {reason}"),
            Self::Circular => out.write_str(
                "the definition is circular: a term depends on itself, or on a closure that waits for the thread \
                 pool that reads it and so needs from_shared_fn",
            ),
            Self::LimitExceeded { quantity, limit } => write!(out, "{quantity} is over the limit of {limit}"),
            Self::Panicked => out.write_str("a closure panicked while computing this term"),
        }
    }
}

impl std::error::Error for Error {}
