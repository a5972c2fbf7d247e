//! Round trips between series and fractions, over an exact field.

use crate::approximant::{Approximant, CFraction, JFraction, SFraction};
use crate::laws::input::Kind::{Any, Unit};
use crate::laws::input::Sample;
use crate::laws::input::Scope::Recurrences;
use crate::laws::law::{Law, Trial, Verdict, require};
use crate::series::Series;
use crate::tower::Ring;

pub(in crate::laws) fn laws<C: Sample>() -> Vec<Law<C>> {
    vec![
        Law::new("approximants: a C-fraction gives back its series", Recurrences, &[Any], |trial| {
            let series: Series<C> = Series::polynomial_in(trial.terms(0), trial.context);
            same_series(trial, &series.c_fraction().to_series(), &series, trial.order)
        }),
        Law::new(
            "approximants: the series of a C-fraction gives back its terms",
            Recurrences,
            &[Any],
            c_terms,
        ),
        Law::new(
            "approximants: the series of an S-fraction gives back its terms",
            Recurrences,
            &[Any],
            |trial| {
                let terms: Vec<C> = nonzero(trial, 0);
                let series: Series<C> = SFraction::from_terms_in(terms.clone(), trial.context).to_series();
                same(trial, &series.s_fraction().terms(terms.len())?, &terms)
            },
        ),
        Law::new(
            "approximants: the series of a J-fraction gives back its terms",
            Recurrences,
            &[Any, Any],
            j_terms,
        ),
        Law::new("approximants: Padé matches to just its order", Recurrences, &[Any], pade_order),
        Law::new("approximants: a rational function comes back", Recurrences, &[Any, Unit], rational),
    ]
}

fn same<C: Sample>(trial: &Trial<'_, C>, left: &[C], right: &[C]) -> Verdict {
    require(trial.is_exact(), || "the law needs an exact type".to_owned())?;
    trial.all_close(left, right, &Series::zero_in(&trial.limits.underflow()), 0)
}

fn same_series<C: Sample>(
    trial: &Trial<'_, C>,
    left: &Series<C>,
    right: &Series<C>,
    order: usize,
) -> Verdict {
    same(trial, &left.coefficients(order)?, &right.coefficients(order)?)
}

fn nonzero<C: Sample>(trial: &Trial<'_, C>, which: usize) -> Vec<C> {
    trial.terms(which).into_iter().filter(|term: &C| !term.is_known_zero()).collect()
}

fn c_terms<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let terms: Vec<C> = nonzero(trial, 0);
    let mut choices = trial.choices();
    let exponents: Vec<usize> = terms.iter().map(|_| choices.count(3)).collect();
    let given: CFraction<C> =
        CFraction::from_terms(C::one_in(trial.context), terms.clone().into_iter().zip(exponents.clone()));
    let (found, powers): (Vec<C>, Vec<usize>) =
        given.to_series().c_fraction().terms(terms.len())?.into_iter().unzip();
    require(powers == exponents, || format!("the exponents {powers:?} are not {exponents:?}"))?;
    same(trial, &found, &terms)
}

fn j_terms<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let pairs: Vec<(C, C)> = nonzero(trial, 0).into_iter().zip(trial.terms(1)).collect();
    let found: Vec<(C, C)> =
        JFraction::from_terms_in(pairs.clone(), trial.context).to_series().j_fraction().terms(pairs.len())?;
    let [found, pairs] = [found, pairs].map(|list| Vec::from_iter(list.into_iter().flat_map(<[C; 2]>::from)));
    same(trial, &found, &pairs)
}

fn pade_order<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let series: Series<C> = trial.series(0).value;
    let m: usize = trial.choices().below(trial.order);
    let n: usize = trial.order - 1 - m;
    let found: Approximant<C> = series.pade(m, n)?;
    let order: usize = found.order();
    require(found.numerator().len() <= m + 1 && found.denominator().len() <= n + 1 && order > m, || {
        format!("{found:?} is no [{m}/{n}] approximant")
    })?;
    same_series(trial, &found.to_series(), &series, order)?;
    let is_sharp: bool =
        order == trial.order || !(found.to_series() - series).coefficient(order)?.is_known_zero();
    require(is_sharp, || format!("[{m}/{n}] matches beyond order {order}"))
}

/// Two quotients of polynomials with fewer than k terms each are equal if their first 2k terms are.
fn rational<C: Sample>(trial: &Trial<'_, C>) -> Verdict {
    let length: usize = trial.order.div_ceil(2);
    let [above, below] = [0, 1].map(|which: usize| {
        Series::polynomial_in(trial.terms(which).into_iter().take(length), trial.context)
    });
    let series: Series<C> = &above / &below;
    same_series(trial, &series.pade(length + 1, length + 2)?.to_series(), &series, 3 * length + 6)?;
    let fraction: CFraction<C> = CFraction::from_quotient(&above, &below);
    require(fraction.terms(2 * length + 1)?.len() <= 2 * length, || {
        "the C-fraction does not end".to_owned()
    })?;
    same_series(trial, &fraction.to_series(), &series, 3 * length)
}
