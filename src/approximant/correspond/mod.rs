//! The continued fractions that correspond to a power series term by term.

mod c_fraction;
mod expander;
mod j_fraction;
mod s_fraction;
mod tableau;

pub use c_fraction::CFraction;
pub use j_fraction::JFraction;
pub use s_fraction::SFraction;

/// The methods that the three forms share. Each wraps a fraction of series and has an `expand`.
macro_rules! shared_methods {
    ($form:ident, $least_exponent:literal) => {
        impl<C: Ring> $form<C> {
            /// The fraction of `numerator`/`denominator`. If both are [polynomials](Series::degree_bound), the
            /// quotient is known to be rational, so the fraction ends.
            pub fn from_quotient(numerator: &Series<C>, denominator: &Series<C>) -> Self {
                Self::expand(Expander::of_quotient(numerator, denominator))
            }

            /// The same fraction with series as its terms, which gives its convergents.
            pub fn as_general(&self) -> &ContinuedFraction<Series<C>> {
                &self.0
            }

            /// The series that it stands for. It is lazy, and gives every coefficient that the terms determine.
            pub fn to_series(&self) -> Series<C> {
                self.0.limit($least_exponent)
            }
        }
    };
}
use shared_methods;
