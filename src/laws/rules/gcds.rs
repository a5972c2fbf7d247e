//! The laws of a greatest common divisor.

use crate::algebra::Gcd;
use crate::laws::input::Kind::{Any, Nonzero};
use crate::laws::input::Sample;
use crate::laws::law::Law;

pub(in crate::laws) fn laws<C: Sample + Gcd>() -> Vec<Law<C>> {
    vec![
        Law::on_numbers(
            "a gcd is normal and leaves coprime cofactors",
            [Any, Nonzero, Nonzero],
            |t, [a, b, c]| {
                let (left, right) = (a * c, b * c);
                let [common, first, second] =
                    left.value.try_cofactors(&right.value)?.map(|part: C| t.number(part));
                t.equal(t.number(common.value.unit_part()), a.whole(1))?;
                t.equal(t.number(first.value.try_gcd(&second.value)?), a.whole(1))?;
                t.equal(&common * first, left)?;
                t.equal(&common * second, right)
            },
        ),
        Law::on_numbers("a common factor comes out of a gcd", [Any, Any, Nonzero], |t, [a, b, c]| {
            let normal = t.number(c.value.try_div(&c.value.unit_part())?);
            let whole = t.number((b * c).value.try_gcd(&(a * c).value)?);
            t.equal(whole, t.number(a.value.try_gcd(&b.value)?) * normal)
        }),
    ]
}
