//! Where types that round take their decisions from.
//!
//! | Source | Tells | Asks |
//! |---|---|---|
//! | [`exact`] | whether a term is zero, within a budget | |
//! | [`zeros`] | an enclosure with its zeros made exact, by proof or by assumption | `exact` |
//! | [`ladder`] | terms to any number of bits, by enclosures of rising precision | `zeros` |
//! | [`floats`] | the first terms of a float series | `ladder`, on balls |
//! | [`handover`] | when the arithmetic of the floats may go on from there | `floats` |

pub(super) mod exact;
pub(super) mod floats;
pub(super) mod handover;
pub(super) mod ladder;
pub(super) mod proven;
pub(super) mod zeros;
