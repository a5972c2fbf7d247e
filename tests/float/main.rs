//! The float coefficient types: their functions, and the accuracy of every term of their series.

#[cfg(feature = "rug")]
mod complex_interval;
mod conversions;
#[cfg(feature = "rug")]
mod erf;
mod exact;
mod functions;
#[cfg(feature = "rug")]
mod intervals;
mod lambert;
#[cfg(feature = "rug")]
mod mpfr_functions;
mod printing;
mod products;
mod recurrences;
mod special_values;
