//! The functions of a Puiseux series: those of a power series in a root of x, once poles are dealt with.

use num_traits::Signed;

use super::Puiseux;
use super::frame::Frame;
use crate::error::{Error, Result};
use crate::series::Series;
use crate::series::graph::is_zero;
use crate::series::special::gamma_shift;
use crate::tower::{Ring, Special, Transcendental};

type Function<C> = fn(&Series<C>) -> Series<C>;

const ESSENTIAL: &str = "an essential";
const LOGARITHMIC: &str = "a logarithmic";

/// Declares functions that hand the work to the method of the same name on [`Series`].
macro_rules! lifted {
    ($lift:ident: $($(#[$doc:meta])* $name:ident, $singularity:expr;)*) => {$(
        $(#[$doc])*
        pub fn $name(&self) -> Self {
            self.$lift(stringify!($name), $singularity, Series::$name)
        }
    )*};
}

impl<C: Ring> Frame<C> {
    fn argument_of(&self, name: &str, singularity: &str) -> Result<Self> {
        let complaint =
            || Error::undefined(format!("{name} of a series with a pole has {singularity} singularity"));
        self.without_pole()?.ok_or_else(complaint)
    }
}

impl<C: Ring> Puiseux<C> {
    fn analytic(&self, name: &'static str, at_pole: &'static str, function: Function<C>) -> Self {
        let recipe = move |[f]: [&Frame<C>; 1]| {
            let argument: Frame<C> = f.argument_of(name, at_pole)?;
            Ok(argument.holding(function(&argument.series)))
        };
        match self.frame_if_known() {
            Some(frame) if !frame.start.is_negative() => Self::soon([self], recipe),
            _ => Self::later([self], recipe),
        }
    }

    /// A function with square-root branch points where f² is `square`. A grid twice as fine has room for the root.
    fn branched(&self, name: &'static str, square: i64, function: Function<C>) -> Self {
        Self::later([self], move |[f]| {
            let mut argument: Frame<C> = f.argument_of(name, LOGARITHMIC)?;
            let gap =
                |constant: C| constant.clone() * &constant - C::from_i64_in(square, &constant.context());
            // In doubt the function of the power series decides, and a lone constant needs no decision.
            if argument.constant_term()?.is_some_and(|constant: C| is_zero(&gap(constant)) == Ok(true)) {
                let finer: Series<C> = argument.series.stretched(2);
                argument = Frame::new(argument.start, argument.step / 2, finer)?.one_sided_if(true);
            }
            Ok(argument.holding(function(&argument.series)))
        })
    }
}

impl<C: Transcendental> Puiseux<C> {
    lifted! { analytic:
        /// The exponential.
        exp, ESSENTIAL;
        /// The sine.
        sin, ESSENTIAL;
        /// The cosine.
        cos, ESSENTIAL;
        /// The hyperbolic sine.
        sinh, ESSENTIAL;
        /// The hyperbolic cosine.
        cosh, ESSENTIAL;
    }

    lifted! { branched:
        /// The inverse sine, also at ±1.
        asin, 1;
        /// The inverse cosine, also at ±1.
        acos, 1;
        /// The inverse hyperbolic sine, also at ±i.
        asinh, -1;
        /// The inverse hyperbolic cosine, also at ±1.
        acosh, 1;
    }

    /// The natural logarithm. Reading fails unless the series starts with a constant term.
    pub fn log(&self) -> Self {
        Self::later([self], |[f]| {
            let argument: Frame<C> = f.argument_of("log", LOGARITHMIC)?;
            Ok(argument.holding(argument.series.log()))
        })
    }

    /// The tangent, also at its poles where the type holds them exactly.
    pub fn tan(&self) -> Self {
        self.tangent("tan", C::try_tan, [Series::tan, Series::sin, Series::cos])
    }

    /// The hyperbolic tangent, also at its poles where the type holds them exactly.
    pub fn tanh(&self) -> Self {
        self.tangent("tanh", C::try_tanh, [Series::tanh, Series::sinh, Series::cosh])
    }

    fn tangent(
        &self,
        name: &'static str,
        value: fn(&C) -> Result<C>,
        [tangent, sine, cosine]: [Function<C>; 3],
    ) -> Self {
        Self::later([self], move |[f]| {
            let argument: Frame<C> = f.argument_of(name, ESSENTIAL)?;
            let f: &Series<C> = &argument.series;
            let is_pole = |constant: C| matches!(value(&constant), Err(Error::Undefined { .. }));
            // Only a type that has π exactly can meet a pole, and no other reads its argument here.
            if !has_exact_pi::<C>(&f.context()) || !f.head().is_ok_and(is_pole) {
                return Ok(argument.holding(tangent(f)));
            }
            let [above, below] =
                [sine, cosine].map(|wave| Self::ready(Ok(argument.holding(wave(f))), &f.context()));
            (above / below).frame().cloned()
        })
    }

    /// The inverse tangent, also of a pole: ±π/2 − atan(1/f).
    pub fn atan(&self) -> Self {
        self.inverse_tangent(false)
    }

    /// The inverse hyperbolic tangent, also of a pole: ±iπ/2 + atanh(1/f).
    pub fn atanh(&self) -> Self {
        self.inverse_tangent(true)
    }

    fn inverse_tangent(&self, hyperbolic: bool) -> Self {
        let function: Function<C> = if hyperbolic { Series::atanh } else { Series::atan };
        Self::later([self], move |[f]| {
            match f.without_pole() {
                Ok(Some(argument)) => return Ok(argument.holding(function(&argument.series))),
                // Inside its own definition it is taken to have the pole of its form, which the division checks.
                Err(Error::Circular) if f.series.shape().is_open() => {}
                other => drop(other?),
            }
            let f: Frame<C> = f.stripped("the argument")?.ok_or_else(Error::division_by_zero)?;
            let small: Frame<C> = Frame::new(-f.start, f.step, f.series.recip())?.starting_at_zero()?;
            let near: Series<C> = if hyperbolic { function(&small.series) } else { -function(&small.series) };
            let limit: Series<C> = match f.constant_term()? {
                Some(lead) => Series::constant(limit_along(&lead, hyperbolic)?),
                None => f.series.at_constant_term(move |lead: &C| limit_along(lead, hyperbolic)),
            };
            Ok(small.one_sided_if(true).holding(near + limit))
        })
    }
}

/// The limit of the inverse tangent along the ray of `lead`, which it has reached once past the branch points.
fn limit_along<C: Transcendental>(lead: &C, hyperbolic: bool) -> Result<C> {
    if has_exact_pi::<C>(&lead.context()) {
        return exact_limit(lead, hyperbolic);
    }
    let one: C = C::one_in(&lead.context());
    let far: C = (one.clone() + &one).try_powi((2.0 - lead.log2_magnitude().min(0.0)) as i64)? * lead;
    let inverse: C = one.try_div(&far)?;
    Ok(if hyperbolic {
        far.try_atanh()? - inverse.try_atanh()?
    } else {
        far.try_atan()? + inverse.try_atan()?
    })
}

fn has_exact_pi<C: Transcendental>(context: &C::Context) -> bool {
    C::precision_in(context).is_none() && C::KERNELS.series.is_none() && C::try_pi_in(context).is_ok()
}

/// The limit of the inverse tangent along the ray of `lead`, in a type whose values have no size.
fn exact_limit<C: Transcendental>(lead: &C, hyperbolic: bool) -> Result<C> {
    let whole = |value: i64| C::from_i64_in(value, &lead.context());
    let unit: C = if hyperbolic { whole(-1).try_sqrt()? } else { whole(1) };
    let ray: C = lead.try_div(&unit)?;
    // Both are the sign of the real part. They differ only on the cut, where the value is that from the right.
    let (sign, other): (C, C) =
        (ray.try_powi(2)?.try_sqrt()?.try_div(&ray)?, ray.try_powi(-2)?.try_sqrt()? * &ray);
    let sign: C = if (other - &sign).try_is_zero()? { sign } else { whole(1) };
    (sign * unit * C::try_pi_in(&lead.context())?).try_div(&whole(2))
}

impl<C: Special> Puiseux<C> {
    lifted! { analytic:
        /// The error function.
        erf, ESSENTIAL;
        /// The logarithm of the gamma function.
        log_gamma, LOGARITHMIC;
        /// The principal branch of Lambert's W.
        lambert_w, LOGARITHMIC;
    }

    /// The gamma function, also at its poles: Γ(f) = Γ(f + n)/(f(f + 1)…(f + n − 1)).
    pub fn gamma(&self) -> Self {
        Self::later([self], |[f]| {
            let argument: Frame<C> = f.argument_of("gamma", ESSENTIAL)?;
            let f: &Series<C> = &argument.series;
            let Some(constant) = argument.constant_term()? else { return Ok(argument.holding(f.gamma())) };
            let nearest: i64 = constant.nearest_i64().unwrap_or(0);
            if nearest > 0 || !is_zero(&(C::from_i64_in(nearest, &f.context()) - &constant))? {
                return Ok(argument.holding(f.gamma()));
            }
            // One factor at a time, since their product overflows a float long before the result underflows.
            let shift: i64 = gamma_shift(&constant)?;
            let regular: Series<C> =
                (0..shift).fold((f + (shift + 1)).gamma(), |value: Series<C>, k: i64| value / (f + k));
            let [above, below] =
                [regular, f + shift].map(|series| Self::ready(Ok(argument.holding(series)), &f.context()));
            (above / below).frame().cloned()
        })
    }
}
