//! Random input. It is planned and shrunk without regard to the type, and only then turned into values.

mod case;
mod composite;
mod draw;
mod limits;
mod random;
mod recipe;
mod sample;
mod shrink;

pub(super) use case::{Case, Scope};
pub use draw::Draw;
pub(super) use limits::Limits;
pub(super) use random::Random;
pub(super) use recipe::{Kind, Recipe};
pub use sample::Sample;
pub(super) use sample::{readable, readable_quotient};
