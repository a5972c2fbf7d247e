//! What is read from an expansion besides its terms.

mod c_fraction;
mod compare;
mod derived;
mod monomials;
mod pade;

pub use c_fraction::CFractionTerms;
pub use pade::PadeTerms;
