//! Expressions give what the operations that they name do.

use crate::error::Error;
use crate::expression::{Bindings, Expansion, Expression, Setting};
use crate::laws::input::Kind::{Any, Revertible, Unit, Vanishing};
use crate::laws::input::Sample;
use crate::laws::input::Scope::{Compositions, Recurrences};
use crate::laws::law::{Law, Trial, Verdict};
use crate::laws::tracked::Lazy;
use crate::tower::{Ring, Special};

/// Whether `text`, with f and g bound, has the `expected` series, to within the errors of that.
fn gives<C: Sample + Special>(
    trial: &Trial<'_, C>,
    text: &str,
    [f, g]: &[Lazy<C>; 2],
    expected: Lazy<C>,
) -> Verdict {
    let bindings: Bindings<C> =
        Bindings::new_in(&f.value.context()).series("f", f.value.clone()).series("g", g.value.clone());
    let expansion: Expansion<C> = Expression::parse(text)
        .and_then(|own| Setting::new().expand_with(&own, &bindings))
        .map_err(Error::from)?;
    trial.agree(Lazy { value: expansion.series().to_series()?, size: expected.size.clone() }, expected)
}

pub(in crate::laws) fn laws<C: Sample + Special>() -> Vec<Law<C>> {
    vec![
        Law::on_series("an expression does its arithmetic", Recurrences, [Any, Unit], |t, both @ [f, g]| {
            gives(
                &t.differentiated(),
                "-f^2 + diff(f) g - x f/g",
                both,
                f.derivative() * g - f * f - (f * f.x()).over(g),
            )
        }),
        Law::on_series(
            "an expression applies its functions",
            Recurrences,
            [Vanishing; 2],
            |t, both @ [f, g]| {
                gives(&t.integrated(), "exp(f) sin(g) + atan(f)", both, f.exp() * g.sin() + f.atan())
            },
        ),
        Law::on_series(
            "an expression composes and reverts",
            Compositions,
            [Any, Revertible],
            |t, both @ [f, g]| gives(t, "f(g) + revert(g)", both, f.compose(g) + g.revert()),
        ),
        Law::on_series(
            "an equation gives what its formula does",
            Recurrences,
            [Any, Unit],
            |t, both @ [f, g]| gives(t, "z = f/y + y; y = g", both, f.over(g) + g),
        ),
    ]
}
