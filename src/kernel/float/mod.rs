//! Float arithmetic on slices, with the error of each term small beside Σ|aᵢ bₖ₋ᵢ|.
//!
//! [`product`] is the way in for every format. It cuts the work into tiles ([`plan`]), each multiplied either
//! term by term or as integers on a common scale.

#[cfg(feature = "rug")]
pub(crate) mod ball;
mod dot;
mod format;
#[cfg(all(feature = "rug", target_pointer_width = "64"))]
mod high_product;
pub(crate) mod machine;
#[cfg(all(feature = "rug", target_pointer_width = "64"))]
pub(crate) mod mpfr;
#[cfg(all(feature = "rug", target_pointer_width = "64"))]
mod mpfr_dot;
mod plan;
mod product;
pub(crate) mod recurrence;
mod ridge;
