//! The algebra and calculus of series.

use crate::error::Result;
use crate::laws::input::Kind::{Any, Argument, Revertible, Unit, Vanishing};
use crate::laws::input::Sample;
use crate::laws::input::Scope::{Compositions, Products, Recurrences};
use crate::laws::law::{Law, Trial, Verdict};
use crate::laws::tracked::Lazy;
use crate::series::Series;
use crate::tower::Transcendental;

pub(in crate::laws) fn laws<C: Sample>() -> Vec<Law<C>> {
    vec![
        Law::on_series("series multiply associatively", Products, [Any; 3], |t, [f, g, h]| {
            t.agree((f * g) * h, f * (h * g))
        }),
        Law::on_series("series multiply distributively", Products, [Any; 3], |t, [f, g, h]| {
            t.agree(f * (g - h), f * g + -h * f)
        }),
        Law::on_series("series division cancels common factors", Recurrences, [Any, Unit], |t, [f, g]| {
            let g: &Lazy<C> = &(g * g.x());
            let unit: Lazy<C> = g.tail();
            t.agree(Lazy { value: (f * g).value / &g.value, size: (f * &unit).over(&unit).size }, f)
        }),
        Law::on_series("the derivative obeys Leibniz's rule", Products, [Any; 2], |t, [f, g]| {
            t.agree((f * g).derivative(), f.derivative() * g + f * g.derivative())
        }),
        Law::on_series("the derivative undoes the integral", Products, [Any], |t, [f]| {
            t.integrated().differentiated().agree(f.integral().derivative(), f)
        }),
        Law::on_series("the integral undoes the derivative", Products, [Vanishing], |t, [f]| {
            t.integrated().agree(f.derivative().integral(), f)
        }),
        Law::on_series(
            "composition associates",
            Compositions,
            [Any, Vanishing, Revertible],
            |t, [f, g, h]| t.agree(f.compose(g).compose(h), f.compose(&g.compose(h))),
        ),
        Law::on_series("composition is a ring map", Compositions, [Any, Any, Vanishing], |t, [f, g, h]| {
            let (left, right): (Lazy<C>, Lazy<C>) = (f.compose(h), g.compose(h));
            t.agree((f + g).compose(h), &left + &right)?;
            t.agree((f * g).compose(h), left * right)?;
            t.agree(h.x().compose(h), h)
        }),
        Law::on_series("composition obeys the chain rule", Compositions, [Any, Vanishing], |t, [f, g]| {
            t.agree(f.compose(g).derivative(), f.derivative().compose(g) * g.derivative())
        }),
        Law::on_series("reversion inverts on both sides", Compositions, [Revertible], |t, [f]| {
            let inverse: Lazy<C> = f.revert();
            t.agree(f.compose(&inverse), f.x())?;
            t.agree(inverse.compose(f), f.x())
        }),
    ]
}

pub(in crate::laws) fn function_laws<C: Sample + Transcendental>() -> Vec<Law<C>> {
    vec![
        Law::on_series("exp of series turns sums into products", Recurrences, [Argument; 2], |t, [f, g]| {
            t.integrated().agree((f + g).exp(), f.exp() * g.exp())
        }),
        Law::on_series("log of series undoes exp", Recurrences, [Argument], |t, [f]| {
            t.integrated().agree(f.exp().log(), f)
        }),
        Law::on_series("circular functions of series are consistent", Recurrences, [Vanishing], |t, [f]| {
            let (t, sin, cos) = (t.integrated(), f.sin(), f.cos());
            t.agree(&sin * &sin + &cos * &cos, f.whole(1))?;
            t.agree(f.tan() * cos, sin)
        }),
        Law::on_series(
            "hyperbolic functions of series are consistent",
            Recurrences,
            [Vanishing],
            |t, [f]| {
                let (t, sinh, cosh) = (t.integrated(), f.sinh(), f.cosh());
                t.agree(&cosh + &sinh, f.exp())?;
                t.agree(f.tanh() * cosh, sinh)
            },
        ),
        Law::on_series("inverse functions of series invert", Recurrences, [Vanishing], |t, [f]| {
            let round_trip: Lazy<C> = match t.choices().below(4) {
                0 => f.sin().asin(),
                1 => f.atan().tan(),
                2 => f.asinh().sinh(),
                _ => f.tanh().atanh(),
            };
            t.integrated().agree(round_trip, f)
        }),
        Law::on_series(
            "inverse functions of series have their derivatives",
            Recurrences,
            [Argument],
            |t, [f]| inverse_function(&t.integrated(), f),
        ),
    ]
}

/// One of the inverse functions, whose derivative is a power of a quadratic.
fn inverse_function<C: Sample + Transcendental>(trial: &Trial<'_, C>, f: &Lazy<C>) -> Verdict {
    type Pair<C> = (fn(&Series<C>) -> Series<C>, fn(&C) -> Result<C>);
    let (one, shifted): (Lazy<C>, Lazy<C>) = (f.whole(1), f + f.whole(2));
    let (above, below): (Lazy<C>, Lazy<C>) = (&one + f * f, &one - f * f);
    // An exact type has no acos of 0 and no acosh of 2.
    let ((of_series, of_number), argument, slope): (Pair<C>, &Lazy<C>, Lazy<C>) =
        match trial.choices().below(if trial.is_exact() { 4 } else { 6 }) {
            0 => ((Series::asin, C::try_asin), f, below.pow_ratio(-1, 2)),
            1 => ((Series::asinh, C::try_asinh), f, above.pow_ratio(-1, 2)),
            2 => ((Series::atan, C::try_atan), f, one.over(&above)),
            3 => ((Series::atanh, C::try_atanh), f, one.over(&below)),
            4 => ((Series::acos, C::try_acos), f, -&below.pow_ratio(-1, 2)),
            _ => ((Series::acosh, C::try_acosh), &shifted, (&shifted * &shifted - one).pow_ratio(-1, 2)),
        };
    let result: Lazy<C> = trial.computed(of_series(&argument.value).coefficients(trial.order)?);
    trial.equal(trial.number(result.value.head()?), trial.number(of_number(&argument.value.head()?)?))?;
    trial.differentiated().agree(result.derivative(), slope * f.derivative())
}
