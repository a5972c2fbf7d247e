//! Products and series operations on residues, integers and rationals.
