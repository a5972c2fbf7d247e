//! Values with their generators replaced.

use std::collections::BTreeMap;

use num_rational::BigRational;

use super::form::Terms;
use super::generator::{Kind, Slot};
use super::{Form, Symbolic};
use crate::error::Result;
use crate::tower::{Ring, Special};

impl Form {
    /// The value with `image` of each slot for its variable.
    pub(super) fn mapped(&self, image: &mut dyn FnMut(&Slot) -> Result<Symbolic>) -> Result<Symbolic> {
        let images: Vec<Symbolic> = self.slots.iter().map(image).collect::<Result<_>>()?;
        Symbolic::quotient_at([&self.numerator, &self.denominator], &images)
    }
}

/// A function that makes a generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Function {
    Root,
    Exp,
    Log,
    Atan,
    Asin,
    Gamma,
    Erf,
}

impl Function {
    #[cfg(feature = "serde")]
    pub(crate) const ALL: [Self; 7] =
        [Self::Root, Self::Exp, Self::Log, Self::Atan, Self::Asin, Self::Gamma, Self::Erf];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Exp => "exp",
            Self::Log => "log",
            Self::Atan => "atan",
            Self::Asin => "asin",
            Self::Gamma => "gamma",
            Self::Erf => "erf",
        }
    }

    /// The function of a generator, and its argument. A root of unity is an exponential.
    pub(crate) fn of(slot: &Slot) -> Option<(Self, Symbolic)> {
        let function: Self = match &slot.generator.kind {
            Kind::Radical(base) => return Some((Self::Root, base.clone().into())),
            Kind::Turn(_) => {
                let turns: BigRational = BigRational::new(slot.grid.into(), slot.order_of_turn()?.into());
                return Some((Self::Exp, Symbolic::pi() * Symbolic::i() * Symbolic::from(turns) * 2));
            }
            Kind::Root(_) => Self::Root,
            Kind::Exp(_) => Self::Exp,
            Kind::Log(_) => Self::Log,
            Kind::Atan(_) => Self::Atan,
            Kind::Asin(_) => Self::Asin,
            Kind::Gamma(_) => Self::Gamma,
            Kind::Erf(_) => Self::Erf,
            _ => return None,
        };
        Some((function, Symbolic::shared(slot.generator.kind.argument()?)))
    }

    /// The variable of a slot with this function, argument and grid, by the rules of the normal form.
    pub(crate) fn variable(self, argument: &Symbolic, grid: u64) -> Result<Symbolic> {
        let value: Symbolic = match self {
            Self::Exp => {
                return argument.try_div(&num_bigint::BigInt::from(grid).into())?.exp().into_finite();
            }
            Self::Root => argument.clone(),
            Self::Log => argument.log()?,
            Self::Atan => argument.atan()?,
            Self::Asin => argument.asin()?,
            Self::Gamma => argument.try_gamma()?,
            Self::Erf => argument.try_erf()?,
        };
        value.root(grid)
    }
}

impl Symbolic {
    /// The quotient of two polynomials at `point`.
    pub(crate) fn quotient_at(parts: [&Terms; 2], point: &[Self]) -> Result<Self> {
        let power = |at: usize, exponent: u64| point[at].try_powi(exponent as i64);
        let [above, below] = parts.map(|part: &Terms| part.evaluated(|term| term.clone().into(), power, &()));
        above?.try_div(&below?)
    }

    /// The value with `value` in the place of a parameter.
    ///
    /// Parameters count as positive, so √(a²) has become `a` before a negative value can be put in.
    ///
    /// ```
    /// use huygens::prelude::*;
    /// use huygens::symbolic::Symbolic;
    ///
    /// let wave = Symbolic::parameter("a")?.try_sin()?;
    /// assert_eq!(wave.substitute("a", &(Symbolic::pi() / 3))?.to_string(), "sqrt(3)/2");
    /// # Ok::<(), huygens::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of the operations in it, as [`Error::Undefined`](crate::Error::Undefined) at a pole.
    pub fn substitute(&self, name: &str, value: &Self) -> Result<Self> {
        value.form()?;
        substituted(self, name, value, &mut BTreeMap::new())
    }
}

fn substituted(
    whole: &Symbolic,
    name: &str,
    value: &Symbolic,
    known: &mut BTreeMap<Slot, Symbolic>,
) -> Result<Symbolic> {
    if !whole.form()?.has_parameters() {
        return Ok(whole.clone());
    }
    whole.form()?.mapped(&mut |slot: &Slot| {
        let image: Symbolic = match (known.get(slot), &slot.generator.kind) {
            (Some(image), _) => return Ok(image.clone()),
            (_, Kind::Parameter(own)) if own == name => value.root(slot.grid)?,
            _ => match Function::of(slot).filter(|_| slot.generator.has_parameters) {
                Some((function, argument)) => {
                    function.variable(&substituted(&argument, name, value, known)?, slot.grid)?
                }
                None => slot.power(1),
            },
        };
        known.insert(slot.clone(), image.clone());
        Ok(image)
    })
}
