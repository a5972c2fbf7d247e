//! Expressions. Expected values are closed forms, or come from mpmath.

mod building;
#[cfg(feature = "rug")]
mod digits;
mod equations;
mod exact;
mod floats;
mod modes;
mod names;
mod readings;
mod sides;
mod support;
mod text;
