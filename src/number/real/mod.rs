//! The side traits of [the tower](crate::tower) for integers and for exact real values.

mod big_int;
#[cfg(feature = "rug")]
mod gmp;
mod value;
