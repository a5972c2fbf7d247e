//! The elementary functions of a foreign type, for which no crate has a common trait.

/// An elementary function, on the principal branch of C99.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Function {
    /// The exponential.
    Exp,
    /// The natural logarithm.
    Log,
    /// The square root.
    Sqrt,
    /// The sine.
    Sin,
    /// The cosine.
    Cos,
    /// The tangent.
    Tan,
    /// The inverse sine.
    Asin,
    /// The inverse cosine.
    Acos,
    /// The inverse tangent.
    Atan,
    /// The hyperbolic sine.
    Sinh,
    /// The hyperbolic cosine.
    Cosh,
    /// The hyperbolic tangent.
    Tanh,
    /// The inverse hyperbolic sine.
    Asinh,
    /// The inverse hyperbolic cosine.
    Acosh,
    /// The inverse hyperbolic tangent.
    Atanh,
}

/// Gives an [`Inexact`](super::Inexact) type its functions, which a series needs at its constant term.
///
/// Without them it has only such values as exp 0 and log 1. `Atan` also gives π. `Exp` and `Log` also give every
/// power and root, with a relative error of about |y log x| roundings in xʸ.
pub trait Functions<T>: 'static {
    /// The value of a function, or `None` if the type lacks that one.
    fn value(function: Function, argument: &T) -> Option<T>;
}

/// No function.
impl<T> Functions<T> for () {
    fn value(_: Function, _: &T) -> Option<T> {
        None
    }
}
