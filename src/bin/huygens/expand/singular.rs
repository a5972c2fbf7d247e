//! Arguments that start at a pole or a branch point of their function, where no float lies exactly.

use huygens::Result;
use huygens::series::{Exponent, Puiseux};
use huygens::tower::Ring;

use super::guide::SHORT_SEARCH;
use crate::over::Coefficient;
use crate::syntax::Function;

/// The function of the argument f that vanishes at a singular point.
#[derive(Clone, Copy)]
enum Gap {
    Cosine,
    HyperbolicCosine,
    /// f − n.
    FromInteger(i64),
    /// f − n·i.
    FromImaginary(i64),
    /// e·f + 1.
    FromLambertBranch,
}

impl Gap {
    fn of<C: Coefficient>(self, f: &Puiseux<C>) -> Result<Puiseux<C>> {
        let context: C::Context = f.context();
        Ok(match self {
            Self::Cosine => f.cos(),
            Self::HyperbolicCosine => f.cosh(),
            Self::FromInteger(point) => f - point,
            Self::FromImaginary(point) => f - C::imaginary_unit(&context)? * C::from_i64_in(point, &context),
            Self::FromLambertBranch => f * C::one_in(&context).try_exp()? + 1,
        })
    }
}

/// A gap, and the exponent at which it truly starts; `None` if it is zero.
pub struct Singularity(Gap, Option<Exponent>);

impl Singularity {
    /// Looks at an `argument` over a type that counts noise as zero.
    pub(super) fn find<P: Coefficient>(function: Function, argument: &Puiseux<P>) -> Option<Self> {
        use Function::*;
        let gaps: Vec<Gap> = match function {
            Tan => vec![Gap::Cosine],
            Tanh => vec![Gap::HyperbolicCosine],
            Sqrt | CubeRoot | Log => vec![Gap::FromInteger(0)],
            Asin | Acos | Acosh | Atanh => vec![Gap::FromInteger(1), Gap::FromInteger(-1)],
            Asinh | Atan => vec![Gap::FromImaginary(1), Gap::FromImaginary(-1)],
            Gamma | LogGamma => vec![Gap::FromInteger(argument.coefficient(0).ok()?.nearest_i64()?.min(0))],
            LambertW => vec![Gap::FromLambertBranch],
            _ => return None,
        };
        gaps.into_iter().find_map(|gap: Gap| {
            let order: Option<Exponent> =
                gap.of(argument).ok()?.with_search_limit(SHORT_SEARCH).valuation().ok()?;
            order.is_none_or(|order: Exponent| order > Exponent::ZERO).then_some(Self(gap, order))
        })
    }

    fn clean_gap<C: Coefficient>(&self, argument: &Puiseux<C>) -> Result<Puiseux<C>> {
        let gap: Puiseux<C> = self.0.of(argument)?;
        Ok(self.1.map_or_else(
            || Puiseux::zero_in(&gap.context()),
            |order: Exponent| gap.without_terms_below(order),
        ))
    }

    /// The function's own series, where the singular point is not a number that the type holds.
    pub(super) fn value<C: Coefficient>(&self, argument: &Puiseux<C>) -> Result<Option<Puiseux<C>>> {
        let gap = || self.clean_gap(argument);
        Ok(match self.0 {
            Gap::Cosine => Some(argument.sin() / gap()?),
            Gap::HyperbolicCosine => Some(argument.sinh() / gap()?),
            Gap::FromLambertBranch => {
                // With W = u − 1, the gap is 1 − (1 − u)·eᵘ.
                let u: Puiseux<C> = Puiseux::x_in(&argument.context());
                let gap_by_u: Puiseux<C> = (&u - 1) * u.exp() + 1;
                Some(gap_by_u.revert().compose(&gap()?) - 1)
            }
            Gap::FromInteger(_) | Gap::FromImaginary(_) => None,
        })
    }

    /// The argument moved exactly onto a singular point that the type holds.
    pub(super) fn snapped<C: Coefficient>(&self, argument: &Puiseux<C>) -> Result<Puiseux<C>> {
        Ok(self.clean_gap(argument)? - self.0.of(&Puiseux::<C>::zero_in(&argument.context()))?)
    }
}
