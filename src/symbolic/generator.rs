//! The quantities that a value is a fraction of polynomials in.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;

use super::{Form, Symbolic};
use crate::error::{Error, Result};

/// How deep the functions and roots in a [`Symbolic`] may lie inside each other.
pub const MAX_SYMBOLIC_DEPTH: u32 = 64;

/// The most terms in the argument of a function, with those of the arguments inside it counted at each use.
const MOST_INNER_TERMS: u64 = 1 << 20;

/// The highest degree of a root of one generator.
pub(super) const FINEST_GRID: u64 = 1 << 40;

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Parameter(String),
    Pi,
    Euler,
    /// At an odd integer from 3 on.
    Zeta(u32),
    I,
    /// An integer that is no perfect power, and is prime or has no small factor. Only its roots occur.
    Radical(BigInt),
    /// The roots of unity whose order is a power of this prime: see [`Slot::order_of_turn`].
    Turn(u64),
    /// Any other number of which only roots occur.
    Root(Arc<Form>),
    /// At a monomial with coefficient one, unless its coefficient was too long for a grid.
    Exp(Arc<Form>),
    Log(Arc<Form>),
    /// At a real number.
    Atan(Arc<Form>),
    /// At a number between −1 and 1, or one that may lie on a cut.
    Asin(Arc<Form>),
    Gamma(Arc<Form>),
    Erf(Arc<Form>),
}

/// What is proved of a generator, for all positive parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nature {
    Positive,
    Real,
    Complex,
}

#[derive(Debug)]
pub(crate) struct Node {
    pub(crate) kind: Kind,
    pub(super) nature: Nature,
    pub(super) has_real_argument: bool,
    pub(super) has_parameters: bool,
    /// Whether it is visibly an algebraic number.
    pub(super) is_algebraic: bool,
    depth: u32,
    inner_terms: u64,
}

/// Generators sort after those in their arguments.
#[derive(Clone, Debug)]
pub(crate) struct Generator(Arc<Node>);

/// A variable of the polynomials: the principal root of degree `grid` of a generator, or exp(m/`grid`).
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Slot {
    pub(crate) generator: Generator,
    pub(crate) grid: u64,
}

impl Kind {
    pub(crate) fn argument(&self) -> Option<&Arc<Form>> {
        match self {
            Self::Root(form)
            | Self::Exp(form)
            | Self::Log(form)
            | Self::Atan(form)
            | Self::Asin(form)
            | Self::Gamma(form)
            | Self::Erf(form) => Some(form),
            _ => None,
        }
    }

    /// Whether a power of its variable is a polynomial in lower ones.
    pub(super) fn has_relation(&self) -> bool {
        matches!(self, Self::I | Self::Radical(_) | Self::Turn(_) | Self::Root(_))
    }

    fn nature(&self, has_real_argument: bool) -> Nature {
        let Some(argument) = self.argument().map(Symbolic::shared) else {
            return if matches!(self, Self::I | Self::Turn(_)) { Nature::Complex } else { Nature::Positive };
        };
        let is_inside = || (1_i64 - &argument).is_positive() && (1_i64 + &argument).is_positive();
        match self {
            _ if !has_real_argument => Nature::Complex,
            Self::Exp(_) => Nature::Positive,
            Self::Log(_) if (&argument - 1_i64).is_positive() => Nature::Positive,
            Self::Log(_) if argument.is_positive() => Nature::Real,
            Self::Log(_) => Nature::Complex,
            Self::Asin(_) if !is_inside() => Nature::Complex,
            _ if argument.is_positive() => Nature::Positive,
            Self::Root(_) => Nature::Complex,
            _ => Nature::Real,
        }
    }
}

pub(crate) fn too_deep() -> Error {
    Error::limit_exceeded("the nesting of a symbolic value", MAX_SYMBOLIC_DEPTH.into())
}

impl Generator {
    pub(super) fn new(kind: Kind) -> Result<Self> {
        let inner =
            || kind.argument().into_iter().flat_map(|form| form.slots.iter()).map(|slot| &slot.generator);
        let depth: u32 = kind.argument().map_or(0, |_| 1 + inner().map(|own| own.depth).max().unwrap_or(0));
        if depth > MAX_SYMBOLIC_DEPTH {
            return Err(too_deep());
        }
        let inner_terms: u64 = kind.argument().map_or(0, |form: &Arc<Form>| form.written_terms());
        if inner_terms > MOST_INNER_TERMS {
            return Err(Error::limit_exceeded(
                "the number of terms inside a symbolic function",
                MOST_INNER_TERMS,
            ));
        }
        let has_parameters: bool =
            matches!(kind, Kind::Parameter(_)) || inner().any(|own| own.has_parameters);
        let is_algebraic: bool = kind.has_relation() && inner().all(|own| own.is_algebraic);
        let has_real_argument: bool = kind.argument().is_some_and(|form| Symbolic::shared(form).is_real());
        Ok(Self(Arc::new(Node {
            nature: kind.nature(has_real_argument),
            has_real_argument,
            kind,
            has_parameters,
            is_algebraic,
            depth,
            inner_terms,
        })))
    }

    /// Whether it is certainly not zero.
    pub(super) fn is_nonzero(&self) -> bool {
        self.nature == Nature::Positive || self.kind.has_relation() || matches!(self.kind, Kind::Exp(_))
    }
}

impl Form {
    /// How many terms it takes to write it out.
    fn written_terms(&self) -> u64 {
        let terms = self.numerator.terms().chain(self.denominator.terms());
        let inner =
            |(slot, exponent): (&Slot, &u64)| if *exponent > 0 { slot.generator.inner_terms } else { 0 };
        terms.map(|(monomial, _)| 1 + self.slots.iter().zip(monomial).map(inner).sum::<u64>()).sum()
    }
}

impl std::ops::Deref for Generator {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Ord for Generator {
    fn cmp(&self, other: &Self) -> Ordering {
        match Arc::ptr_eq(&self.0, &other.0) {
            true => Ordering::Equal,
            false => (self.depth, &self.kind).cmp(&(other.depth, &other.kind)),
        }
    }
}

impl PartialOrd for Generator {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Generator {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Generator {}

impl Slot {
    /// The n for which the variable is exp(2πi/n), if it is a root of unity.
    ///
    /// Those of order 8 and 3 are written with radicals, so the variables of 2 and 3 are roots of these.
    pub(crate) fn order_of_turn(&self) -> Option<u64> {
        match self.generator.kind {
            Kind::I => Some(4),
            Kind::Turn(2) => Some(8 * self.grid),
            Kind::Turn(3) => Some(3 * self.grid),
            Kind::Turn(_) => Some(self.grid),
            _ => None,
        }
    }

    /// The least power of the variable that is a polynomial in lower powers and lower generators.
    pub(super) fn degree(&self) -> Option<u64> {
        match self.generator.kind {
            Kind::I => Some(2),
            Kind::Turn(prime @ 5..) => Some(self.grid - self.grid / prime),
            _ => self.generator.kind.has_relation().then_some(self.grid),
        }
    }

    pub(super) fn power(&self, exponent: u64) -> Symbolic {
        Symbolic::variable(self.generator.clone(), self.grid, exponent)
    }
}
