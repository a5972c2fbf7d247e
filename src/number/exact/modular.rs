//! Residues modulo a word chosen at run time.

/// A modulus above 1: the context of [`Modular`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modulus(u64);

/// A residue that carries its [`Modulus`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Modular {
    value: u64,
    modulus: u64,
}
