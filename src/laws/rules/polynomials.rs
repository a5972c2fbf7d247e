//! The operations on polynomials over an exact field.

use crate::algebra::{Gcd, Multivariate, Polynomial};
use crate::error::Result;
use crate::laws::input::Kind::Any;
use crate::laws::input::Sample;
use crate::laws::law::{Law, Verdict, require};
use crate::laws::tracked::Number;
use crate::tower::{Field, Ring};

/// The monic polynomial with these lower coefficients.
fn monic<C: Ring>(lower: &[Number<C>]) -> Result<Polynomial<C>> {
    let context: C::Context = lower[0].value.context();
    Polynomial::new_in(lower.iter().map(|term| term.value.clone()).chain([C::one_in(&context)]), &context)
}

fn same<R: Ring>(left: R, right: R) -> Verdict {
    require((left.clone() - &right).try_is_zero()?, || format!("{left:?} is not {right:?}"))
}

pub(in crate::laws) fn laws<C: Sample + Field + Gcd>() -> Vec<Law<C>> {
    vec![
        Law::on_numbers("polynomials divide with a shorter remainder", [Any; 8], |_, terms| {
            let (f, g) = (monic(&terms[..5])?, monic(&terms[5..7])? * monic(&terms[7..])?);
            let (quotient, rest) = f.div_rem(&g)?;
            require(rest.degree()? < g.degree()?, || format!("the remainder is {rest:?}"))?;
            same(quotient * g + rest, f)
        }),
        Law::on_numbers("the gcd of polynomials is a combination of them", [Any; 7], |_, terms| {
            let shared: Polynomial<C> = monic(&terms[..2])?;
            let (f, g) = (monic(&terms[2..4])? * &shared, monic(&terms[4..])? * &shared);
            let [common, u, v] = f.extended_gcd(&g)?;
            common.try_div(&shared)?;
            same(f.try_gcd(&g)?, common.clone())?;
            same(u * f + v * g, common)
        }),
        Law::on_numbers("the resultant of polynomials is a product over roots", [Any; 6], |_, terms| {
            let (f, g) =
                (monic(&terms[..1])? * monic(&terms[1..2])? * monic(&terms[2..3])?, monic(&terms[3..])?);
            let value = |index: usize| g.value_at(&-terms[index].value.clone());
            same(f.resultant(&g)?, value(0)? * value(1)? * value(2)?)
        }),
        Law::on_numbers("polynomials are products of square-free parts", [Any; 4], |_, terms| {
            let f: Polynomial<C> =
                monic(&terms[..2])?.try_powi(2)? * monic(&terms[2..3])?.try_powi(3)? * monic(&terms[3..])?;
            let (constant, parts) = f.square_free_parts()?;
            let mut product: Polynomial<C> = constant.into();
            for (part, multiplicity) in parts {
                same(part.try_gcd(&(part.derivative() * &product))?, Ring::one_in(&f.context()))?;
                product *= part.try_powi(multiplicity as i64)?;
            }
            same(product, f)
        }),
        Law::on_numbers("polynomials compose and shift as their values do", [Any; 7], |_, terms| {
            let (f, g, [offset, point]) =
                (monic(&terms[..3])?, monic(&terms[3..5])?, [&terms[5].value, &terms[6].value]);
            same(f.compose(&g)?.value_at(point)?, f.value_at(&g.value_at(point)?)?)?;
            same(f.shift(offset)?.value_at(point)?, f.value_at(&(point.clone() + offset))?)
        }),
        Law::on_numbers("polynomials are found from their values", [Any; 2], |_, [a, b]| {
            let line: Polynomial<C> = monic(std::slice::from_ref(a))? * &b.value;
            let sample = |point: Number<C>| line.value_at(&point.value).map(|value: C| (point.value, value));
            same(Polynomial::interpolate(&[sample(b.clone())?, sample(b + b.whole(1))?])?, line)
        }),
        Law::on_numbers("polynomials in two variables obey the chain rule", [Any; 4], |t, [a, b, c, d]| {
            let [x, y] = Multivariate::<C>::variables_in(["x", "y"], t.context)?;
            let (f, g) = ((&x * &a.value + &y) * (&x * &y + &b.value), &x * &x * &c.value + &y * &d.value);
            let inside = |outer: Multivariate<C>| outer.substitute(&[("x", g.clone())]);
            same(inside(f.clone())?.derivative("x")?, inside(f.derivative("x")?)? * g.derivative("x")?)?;
            let point: [C; 2] = [a.value.clone(), b.value.clone()];
            same(inside(f.clone())?.value_at(&point)?, f.value_at(&[g.value_at(&point)?, b.value.clone()])?)
        }),
    ]
}
