//! An enclosure holds the exact result, also where the terms of an expression cancel.

use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::laws::input::Scope::{Compositions, Recurrences};
use crate::laws::input::{Random, Sample};
use crate::laws::law::{Law, Trial, Verdict, noted, require};
use crate::series::{Exponent, Puiseux, Series};
use crate::tower::Transcendental;

pub(in crate::laws) fn laws<C: Sample + Transcendental>() -> Vec<Law<C>> {
    vec![
        Law::new("a series encloses the exact one", Recurrences, &[], |t: &Trial<'_, C>| {
            let f: Both<C> = Drawer::new(t).any(DEPTH);
            let (exact, found) = (f.exact.coefficients(t.order)?, f.enclosure.coefficients(t.order)?);
            exact.iter().zip(&found).enumerate().try_for_each(|(k, (exact, found))| {
                noted(holds(found, exact), &format_args!("term {k} of {}", f.text))
            })
        }),
        Law::new("a decision on terms that cancel is right or undecided", Compositions, &[], decisions),
    ]
}

/// How deeply operations nest.
const DEPTH: u32 = 3;

/// One expression, over the rationals and over the type.
#[derive(Clone)]
struct Both<C: Transcendental> {
    exact: Series<BigRational>,
    enclosure: Series<C>,
    text: String,
}

/// Applies one formula to both series of each operand.
macro_rules! both {
    ($($name:ident = $operand:expr),* => $formula:expr) => {{
        $(let $name: Both<C> = $operand;)*
        let parts: Vec<String> = vec![$(format!("{} = {}", stringify!($name), $name.text)),*];
        Both {
            exact: { $(let $name: &Series<BigRational> = &$name.exact;)* $formula },
            enclosure: { $(let $name: &Series<C> = &$name.enclosure;)* $formula },
            text: format!("[{} for {}]", stringify!($formula), parts.join(", ")),
        }
    }};
}

struct Drawer<'a, C: Transcendental> {
    random: Random,
    context: &'a C::Context,
}

impl<'a, C: Sample + Transcendental> Drawer<'a, C> {
    fn new(trial: &Trial<'a, C>) -> Self {
        Self { random: trial.choices(), context: trial.context }
    }

    /// c·xᵏ for a positive c. Most have no binary expansion, so what cancels exactly leaves a doubtful enclosure.
    fn monomial(&mut self, exponent: usize) -> Both<C> {
        let ratio: BigRational =
            BigRational::new(self.random.within(2..=7).into(), self.random.pick(&[3, 4, 5, 7]).into());
        let enclosure: Series<C> = C::try_from_ratio_in(&ratio, self.context).map_or_else(
            |error: Error| Series::failed(error, self.context),
            |c: C| Series::monomial(c, exponent),
        );
        Both { text: format!("{ratio}*x^{exponent}"), exact: Series::monomial(ratio, exponent), enclosure }
    }

    /// A series whose constant term is known to be zero.
    fn vanishing(&mut self, depth: u32) -> Both<C> {
        let Some(depth) = depth.checked_sub(1) else {
            return both!(a = self.monomial(1), b = self.monomial(2) => a - b);
        };
        match self.random.below(9) {
            0 => both!(v = self.vanishing(depth) => v.exp() - 1),
            1 => both!(v = self.vanishing(depth) => (v + 1).log()),
            2 => both!(v = self.vanishing(depth) => v.sin() - v),
            3 => both!(v = self.vanishing(depth) => v.tan()),
            4 => both!(v = self.vanishing(depth) => v.atan() + v.asinh()),
            5 => both!(v = self.vanishing(depth) => v.cos() - 1),
            6 => both!(v = self.vanishing(depth), w = self.vanishing(0) => v.compose(w)),
            7 => both!(v = self.vanishing(depth), a = self.monomial(1) => (v.shift_up(1) + a).revert()),
            _ => both!(v = self.vanishing(depth), f = self.any(depth) => v * f),
        }
    }

    /// A series whose constant term is positive.
    fn unit(&mut self, depth: u32) -> Both<C> {
        both!(c = self.monomial(0), v = self.vanishing(depth) => c + v)
    }

    fn any(&mut self, depth: u32) -> Both<C> {
        let Some(depth) = depth.checked_sub(1) else { return self.unit(0) };
        match self.random.below(6) {
            0 => self.unit(depth),
            1 => both!(f = self.any(depth), g = self.any(depth) => f * g - g),
            2 => both!(f = self.any(depth), u = self.unit(depth) => f / u),
            3 => both!(f = self.any(depth), u = self.unit(depth) => f * u / u - f),
            4 => both!(u = self.unit(depth) => (u * u).pow_ratio(-3, 2)),
            _ => both!(u = self.unit(depth) => (u * u).sqrt() - u),
        }
    }

    /// A series that starts at x^`valuation`, once its earlier terms have cancelled.
    fn cancelled(&mut self, valuation: usize) -> Both<C> {
        let zero: Both<C> = match self.random.below(3) {
            0 => both!(f = self.any(1), g = self.any(1) => (f + g) - g - f),
            1 => both!(v = self.vanishing(1) => (v + 1).log().exp() - 1 - v),
            _ => both!(v = self.vanishing(1), u = self.unit(0) => v * u / u - v),
        };
        both!(zero = zero, a = self.monomial(valuation), u = self.unit(1) => zero + a * u)
    }
}

fn holds<C: Sample>(found: &C, exact: &BigRational) -> Verdict {
    require(found.holds_ratio(exact)?, || format!("{found:?} does not hold {exact}"))
}

/// Requires an enclosure of an exact term, no term where there is no exact one, or else doubt.
fn right_or_undecided<C: Sample>(found: Result<C>, exact: Result<BigRational>) -> Verdict {
    match (found, exact) {
        (Err(Error::Undecided { .. }), _) | (Err(_), Err(_)) => Ok(()),
        (Ok(found), Err(error)) => {
            require(false, || format!("{found:?} stands where the exact series fails: {error}"))
        }
        (found, Ok(exact)) => holds(&found?, &exact),
    }
}

fn decisions<C: Sample + Transcendental>(trial: &Trial<'_, C>) -> Verdict {
    let mut draw: Drawer<'_, C> = Drawer::new(trial);
    let [low, high] = [draw.random.below(3), 1 + draw.random.below(3)];
    let (c, d) = (draw.cancelled(low), draw.cancelled(high));
    let series: [Both<C>; 8] = [
        both!(a = draw.monomial(high + low), d = d.clone() => a / d),
        both!(a = draw.monomial(2), d = d.clone() => a * d.recip()),
        both!(c = c.clone(), d = d.clone() => d / c),
        both!(a = draw.monomial(high), d = d.clone() => d / a),
        both!(d = d.clone() => (d * d).sqrt()),
        both!(a = draw.monomial(1), d = d.clone() => a * d.log()),
        both!(v = draw.vanishing(1), c = c.clone() => v.exp().compose(c)),
        both!(d = d.clone() => d.revert()),
    ];
    for f in &series {
        for k in 0..trial.order {
            let verdict: Verdict = right_or_undecided(f.enclosure.coefficient(k), f.exact.coefficient(k));
            noted(verdict, &format_args!("term {k} of {}", f.text))?;
        }
    }
    let found: Result<Option<usize>> = d.enclosure.valuation();
    require(matches!(found, Err(Error::Undecided { .. })) || found == Ok(Some(high)), || {
        format!("the valuation of {} is {high}, not {found:?}", d.text)
    })?;
    let (exact, found) = (with_poles(&c.exact, &d.exact), with_poles(&c.enclosure, &d.enclosure));
    for (which, (exact, found)) in exact.iter().zip(&found).enumerate() {
        for exponent in (-4..trial.order.min(6) as i64).map(Exponent::from_integer) {
            let verdict: Verdict =
                right_or_undecided(found.coefficient(exponent), exact.coefficient(exponent));
            noted(
                verdict,
                &format_args!("x^{exponent} of Puiseux series {which} of {} and {}", c.text, d.text),
            )?;
        }
    }
    Ok(())
}

fn with_poles<C: Transcendental>(c: &Series<C>, d: &Series<C>) -> [Puiseux<C>; 5] {
    let [c, d, x] = [c.clone(), d.clone(), Series::x_in(c.coefficient_context())].map(Puiseux::from);
    [d.recip(), &c / &d, (&d * &d).pow_ratio(-1, 2), (&d / &x).integral(), (&d * &d / &x).exp()]
}
