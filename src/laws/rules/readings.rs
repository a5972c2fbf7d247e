//! Each series operation, however it is read, against its naive recurrence.
//!
//! A long step runs batch kernels, and short steps run online products. The terms that either gives are put into
//! the equation behind the recurrence, in schoolbook arithmetic. For an exact type that is the same as running
//! the recurrence. For an inexact one it is stricter, since no allowance is made for errors that grow.

use crate::error::Error;
use crate::laws::input::Kind::{self, Any, Argument, Revertible, Unit, Vanishing};
use crate::laws::input::Scope::{self, Compositions, Products, Recurrences};
use crate::laws::input::{Random, Sample, readable, readable_quotient};
use crate::laws::law::{Law, Trial, Verdict, noted, require};
use crate::laws::tracked::Lazy;
use crate::series::Series;
use crate::tower::Transcendental;

/// Builds a series from the input.
type Build<C, const N: usize> = fn(&Trial<'_, C>, &[Lazy<C>; N]) -> Series<C>;

/// Checks the terms that were read against the input.
type Equation<C, const N: usize> = fn(&Trial<'_, C>, &[Lazy<C>; N], &Lazy<C>) -> Verdict;

pub(in crate::laws) fn laws<C: Sample>() -> Vec<Law<C>> {
    vec![
        read(
            "a product follows its recurrence",
            Products,
            [Any; 2],
            |_, [f, g]| &f.value * &g.value,
            |t, [f, g], y| t.agree(y, t.naive_product(f, g)?),
        ),
        read(
            "a square follows its recurrence",
            Products,
            [Any],
            |_, [f]| &f.value * &f.value,
            |t, [f], y| t.agree(y, t.naive_product(f, f)?),
        ),
        read(
            "a quotient follows its recurrence",
            Recurrences,
            [Any, Unit],
            |_, [f, g]| &f.value / &g.value,
            |t, [f, g], y| t.agree(t.naive_product(y, g)?, f),
        ),
        read(
            "a reciprocal follows its recurrence",
            Recurrences,
            [Unit],
            |_, [f]| f.value.recip(),
            |t, [f], y| t.agree(t.naive_product(y, f)?, f.whole(1)),
        ),
        read(
            "a fixed point follows its recurrence",
            Recurrences,
            [Vanishing],
            |t, [f]| {
                Series::fixed_point_in(t.context, |y: &Series<C>| (y * y * f.value.tail()).shift_up(1) + 1)
            },
            |t, [f], y| t.agree(y, t.naive_product(&t.naive_product(y, y)?, f)? + f.whole(1)),
        ),
        read(
            "a composition follows Horner's rule",
            Compositions,
            [Any, Vanishing],
            |_, [f, g]| f.value.compose(&g.value),
            |t, [f, g], y| t.agree(y, t.naive_composition(f, g)?),
        ),
        read(
            "a reversion follows Horner's rule",
            Compositions,
            [Revertible],
            |_, [f]| f.value.revert(),
            |t, [f], y| t.agree(t.naive_composition(f, y)?, f.x()),
        ),
    ]
}

pub(in crate::laws) fn function_laws<C: Sample + Transcendental>() -> Vec<Law<C>> {
    vec![
        integrated(
            "exp follows its recurrence",
            |_, [f]| f.value.exp(),
            |t, [f], y| flows(t, f, y, C::try_exp, y),
        ),
        integrated(
            "log follows its recurrence",
            |_, [f]| (&f.value + 1).log(),
            |t, [f], y| {
                let (f, short): (Lazy<C>, Trial<'_, C>) = (f + f.whole(1), t.differentiated());
                t.equal(t.number(y.value.head()?), t.number(f.value.head()?.try_log()?))?;
                short.agree(short.naive_product(&y.derivative(), &f)?, f.derivative())
            },
        ),
        integrated(
            "sin follows its recurrence",
            |_, [f]| f.value.sin(),
            |t, [f], y| flows(t, f, y, C::try_sin, &f.cos()),
        ),
        integrated(
            "cos follows its recurrence",
            |_, [f]| f.value.cos(),
            |t, [f], y| flows(t, f, y, C::try_cos, &-&f.sin()),
        ),
        integrated(
            "sinh follows its recurrence",
            |_, [f]| f.value.sinh(),
            |t, [f], y| flows(t, f, y, C::try_sinh, &f.cosh()),
        ),
        integrated(
            "cosh follows its recurrence",
            |_, [f]| f.value.cosh(),
            |t, [f], y| flows(t, f, y, C::try_cosh, &f.sinh()),
        ),
        integrated(
            "tan follows its recurrence",
            |_, [f]| f.value.tan(),
            |t, [f], y| flows(t, f, y, C::try_tan, &(y.whole(1) + t.naive_product(y, y)?)),
        ),
        integrated(
            "tanh follows its recurrence",
            |_, [f]| f.value.tanh(),
            |t, [f], y| flows(t, f, y, C::try_tanh, &(y.whole(1) - t.naive_product(y, y)?)),
        ),
        read(
            "a rational power follows from products",
            Recurrences,
            [Argument],
            |t, [f]| power_of(t, f).value,
            |t, [f], y| {
                let ((numerator, degree), base) = (exponent(t), f + f.whole(1));
                let y: Lazy<C> = Lazy { size: power_of(t, f).size, ..y.clone() };
                let head: C = base.value.head()?.try_root(degree)?.try_powi(numerator)?;
                t.equal(t.number(y.value.head()?), t.number(head))?;
                let left: Lazy<C> =
                    t.naive_power(t.naive_power(y.clone(), &y, i64::from(degree) - 1)?, &base, -numerator)?;
                let verdict: Verdict = t.agree(left, t.naive_power(f.whole(1), &base, numerator)?);
                noted(verdict, &format_args!("(1 + f)^({numerator}/{degree})"))
            },
        ),
    ]
}

/// An exponent whose denominator has an inverse.
fn exponent<C: Sample>(trial: &Trial<'_, C>) -> (i64, u32) {
    let (mut random, one): (Random, C) = (trial.choices(), C::one_in(trial.context));
    let is_unit =
        |degree: &u32| readable_quotient(&one, &C::from_i64_in((*degree).into(), trial.context)).is_ok();
    let degree: u32 = random.pick(&[[2, 3], [2, 3], [3, 2]]).into_iter().find(is_unit).unwrap_or(1);
    (random.pick(&[1, 1, -1, 2, -2, 3]), degree)
}

fn power_of<C: Sample + Transcendental>(trial: &Trial<'_, C>, argument: &Lazy<C>) -> Lazy<C> {
    let (numerator, degree) = exponent(trial);
    (argument + argument.whole(1)).pow_ratio(numerator, degree)
}

/// y₀ = `function`(f₀) and y′ = `slope` · f′.
fn flows<C: Sample>(
    trial: &Trial<'_, C>,
    f: &Lazy<C>,
    y: &Lazy<C>,
    function: fn(&C) -> Result<C, Error>,
    slope: &Lazy<C>,
) -> Verdict {
    trial.equal(trial.number(y.value.head()?), trial.number(function(&f.value.head()?)?))?;
    let short: Trial<'_, C> = trial.differentiated();
    // Leading zeros of f′ spare as many terms of the slope, which a ring without those quotients may lack.
    let rate: Lazy<C> = f.derivative();
    let zeros: usize = rate.value.coefficients(short.order)?.into_iter().take_while(C::is_known_zero).count();
    let needed: Vec<C> = slope.value.coefficients(short.order - zeros)?;
    let slope: Lazy<C> =
        Lazy { value: Series::polynomial_in(needed, trial.context), size: slope.size.clone() };
    noted(short.agree(y.derivative(), short.naive_product(&slope, &rate)?), &"the derivative")
}

/// The law of an operation that has all its terms in every ring.
fn read<C: Sample, const N: usize>(
    name: &'static str,
    scope: Scope,
    kinds: [Kind; N],
    build: Build<C, N>,
    equation: Equation<C, N>,
) -> Law<C> {
    Law::new(name, scope, &kinds, move |trial: &Trial<'_, C>| check(trial, trial.order, build, equation))
}

/// The law of a function that divides by each index.
fn integrated<C: Sample>(name: &'static str, build: Build<C, 1>, equation: Equation<C, 1>) -> Law<C> {
    Law::new(name, Recurrences, &[Argument], move |trial: &Trial<'_, C>| {
        check(trial, trial.integrated().order, build, equation)
    })
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Reading {
    OneStep,
    UnevenSteps,
    /// Term by term, with input from a closure.
    Singly,
}

impl Reading {
    fn note(self) -> &'static str {
        match self {
            Self::OneStep => "read in one step",
            Self::UnevenSteps => "read in uneven steps",
            Self::Singly => "read term by term",
        }
    }

    /// The counts to ask for before the terms are collected one by one.
    fn steps(self, order: usize, mut random: Random) -> Vec<usize> {
        match self {
            Self::OneStep => vec![order],
            Self::Singly => Vec::new(),
            Self::UnevenSteps => {
                let mut counts: Vec<usize> = vec![0];
                while let Some(&last) = counts.last().filter(|last: &&usize| **last < order) {
                    if random.one_in(2) {
                        counts.push(order.min(last + 1 + random.below(order / 2)));
                    } else {
                        counts.extend(last + 1..=order.min(last + random.count(order.min(24))));
                    }
                }
                counts
            }
        }
    }
}

/// The terms below the order as far as they can be read, and the error that ends them.
fn outcome<C: Sample>(trial: &Trial<'_, C>, series: &Series<C>, reading: Reading) -> (Vec<C>, Option<Error>) {
    let steps = reading.steps(trial.order, trial.choices()).into_iter();
    let first_error: Option<Error> =
        steps.filter(|count: &usize| *count > 0).find_map(|count: usize| series.coefficient(count - 1).err());
    let mut terms: Vec<C> = Vec::new();
    let mut collect = |term: Result<C, Error>| readable(term?).map(|term: C| terms.push(term));
    let error: Option<Error> = series.iter().take(trial.order).try_for_each(&mut collect).err();
    (terms, first_error.or(error))
}

/// Reads the series in each way. The first `owed` terms must be there.
fn check<C: Sample, const N: usize>(
    trial: &Trial<'_, C>,
    owed: usize,
    build: Build<C, N>,
    equation: Equation<C, N>,
) -> Verdict {
    let inputs = || -> [Lazy<C>; N] { std::array::from_fn(|which: usize| trial.series(which)) };
    let mut long: Option<(Vec<C>, Option<Error>)> = None;
    for reading in [Reading::OneStep, Reading::UnevenSteps, Reading::Singly] {
        let mut sources: [Lazy<C>; N] = inputs();
        if reading == Reading::Singly {
            sources
                .iter_mut()
                .for_each(|source: &mut Lazy<C>| source.value = source.value.map_in(trial.context, C::clone));
        }
        let (mut terms, error) = outcome(trial, &build(trial, &sources), reading);
        if let Some(error) = error.as_ref().filter(|_| terms.len() < owed || terms.len() == trial.order) {
            return Err(error.clone().into());
        }
        let verdict: Verdict = match &long {
            // A closure hides zeros, so its series may end at an earlier term than a polynomial's.
            Some((expected, expected_error)) if trial.is_exact() => {
                let ends_alike: bool =
                    reading == Reading::Singly || (terms.len(), &error) == (expected.len(), expected_error);
                require(ends_alike, || {
                    format!(
                        "{error:?} at term {}, but in one step {expected_error:?} at term {}",
                        terms.len(),
                        expected.len()
                    )
                })?;
                terms.truncate(expected.len());
                trial.all_close(&terms, &expected[..terms.len()], &sources[0].size, 0)
            }
            _ => equation(&trial.below(terms.len()), &inputs(), &trial.computed(terms.clone())),
        };
        noted(verdict, &reading.note())?;
        long.get_or_insert((terms, error));
    }
    Ok(())
}
