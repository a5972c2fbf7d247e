//! The gcd over a large field, by Zippel's sparse interpolation of gcds in one variable.
//!
//! Each xᵢ becomes xᵢ·z^wᵢ, with weights under which one monomial of an operand is the highest. The gcd then leads
//! with a monomial in z too, so its monic images need no scaling, and it has no content. A result is a guess, which
//! the caller checks; `None` means that the random choices were unlucky.

use super::Sparse;
use crate::algebra::list::{monic_gcd, polynomial_value, subtract_multiple};
use crate::error::{Error, Result};
use crate::tower::Ring;
use crate::tower::kernels::QuickArithmetic;

/// The highest degree of an image in one variable.
pub(super) const HIGHEST_IMAGE: u64 = 1 << 14;

/// A seeded source of choices, so that a run can be repeated.
pub(super) struct Choices(pub(super) u64);

impl Choices {
    /// Knuth's linear congruential generator, with its weak low bits stirred.
    pub(super) fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 ^ self.0 >> 32) % bound
    }
}

/// Draws an element of the field that is not zero.
pub(super) type Draw<'a, F> = &'a dyn Fn(&mut Choices) -> F;

/// The product of `start` and the powers of `point`.
fn value<F: Ring>(start: F, point: &[F], exponents: &[u64]) -> Result<F> {
    let mut powers = point.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
    powers.try_fold(start, |product: F, (base, exponent)| {
        Ok(product.quick_mul(&base.try_powi(*exponent as i64)?))
    })
}

/// The polynomial in one variable with each value at its place.
fn gathered<F: Ring>(places: &[usize], values: &[F]) -> Vec<F> {
    let mut terms: Vec<F> =
        vec![F::zero_in(&values[0].context()); places.iter().max().map_or(0, |top| top + 1)];
    places
        .iter()
        .zip(values)
        .for_each(|(place, value)| terms[*place] = terms[*place].clone().quick_add(value));
    terms
}

/// The degree in z of each term, counted from the least.
fn places<F>(polynomial: &Sparse<F>, weights: &[u64]) -> Result<Vec<usize>> {
    let weight = |(monomial, _): (&[u64], &F)| {
        monomial.iter().zip(weights).fold(0, |sum: u64, (a, b)| sum.saturating_add(a.saturating_mul(*b)))
    };
    let degrees: Vec<u64> = polynomial.terms().map(weight).collect();
    if degrees.iter().any(|degree: &u64| *degree > HIGHEST_IMAGE) {
        return Err(Error::limit_exceeded(
            "the weighted degree in a gcd of several variables",
            HIGHEST_IMAGE,
        ));
    }
    let least: u64 = degrees.iter().copied().min().unwrap_or(0);
    Ok(degrees.into_iter().map(|degree: u64| (degree - least) as usize).collect())
}

/// Lowers `bounds` on the degrees of the gcd by images at a random point. They are proved: an image that keeps
/// the degree of an operand keeps that of the gcd.
pub(super) fn lower_bounds<F: Ring>(
    operands: [&Sparse<F>; 2],
    bounds: &mut [u64],
    degrees: &[Vec<u64>; 2],
    draw: Draw<'_, F>,
    choices: &mut Choices,
) -> Result<()> {
    let point: Vec<F> = bounds.iter().map(|_| draw(choices)).collect();
    let values =
        |operand: &Sparse<F>| operand.try_map(|monomial, term| value(term.clone(), &point, monomial));
    let scaled: [Sparse<F>; 2] = [values(operands[0])?, values(operands[1])?];
    if scaled.iter().any(Sparse::is_zero) {
        return Ok(());
    }
    for (variable, bound) in bounds.iter_mut().enumerate().filter(|(_, bound)| **bound > 0) {
        if degrees.iter().any(|own: &Vec<u64>| own[variable] > HIGHEST_IMAGE) {
            return Err(Error::limit_exceeded("the degree in a gcd of several variables", HIGHEST_IMAGE));
        }
        let [left, right] = scaled.each_ref().map(|operand: &Sparse<F>| {
            let places: Vec<usize> =
                operand.terms().map(|(monomial, _)| monomial[variable] as usize).collect();
            gathered(&places, operand.coefficients())
        });
        if left.get(degrees[0][variable] as usize).is_some_and(|lead: &F| lead.try_is_zero() == Ok(false)) {
            *bound = (monic_gcd(left, right)?.len() as u64 - 1).min(*bound);
        }
    }
    Ok(())
}

/// The operands with the variables that the gcd lacks at random values, and the rest weighted.
struct Weighted<F> {
    operands: [Sparse<F>; 2],
    places: [Vec<usize>; 2],
    weights: Vec<u64>,
    /// The leading monomial that the gcd is scaled to have.
    top: Vec<u64>,
}

/// The terms found so far of one coefficient in z, in the variables that are done.
type Support<F> = Vec<(Vec<u64>, F)>;

/// A guess at the monic gcd of polynomials without a monomial factor, whose degrees are `bounds`.
pub(super) fn guess<F: Ring>(
    operands: [&Sparse<F>; 2],
    bounds: &[u64],
    draw: Draw<'_, F>,
    choices: &mut Choices,
) -> Result<Option<Sparse<F>>> {
    let active: Vec<usize> = (0..bounds.len()).filter(|variable: &usize| bounds[*variable] > 0).collect();
    let Some(problem) = Weighted::new(operands, bounds, &active, draw, choices)? else { return Ok(None) };
    // The weights tell the power of the last variable, which can therefore stay at one.
    let last: usize = active.len() - 1;
    let point: Vec<F> = (0..last).map(|_| draw(choices)).collect();
    let image: Vec<F> = problem.images(&point, &[], 1)?.remove(0);
    let mut supports: Vec<Support<F>> = image
        .into_iter()
        .map(|term: F| Vec::from_iter((!term.is_known_zero()).then(|| (Vec::new(), term))))
        .collect();
    for variable in 0..last {
        let degree: u64 = bounds[active[variable]] + problem.top[variable];
        let Some(longer) = problem.extended(supports, &point, variable, degree, draw, choices)? else {
            return Ok(None);
        };
        supports = longer;
    }
    let weight = |monomial: &[u64]| monomial.iter().zip(&problem.weights).map(|(a, b)| a * b).sum::<u64>();
    let mut terms: Vec<(Vec<u64>, F)> = Vec::new();
    for (depth, support) in (0..).zip(supports.into_iter().rev()) {
        for (mut monomial, coefficient) in support {
            let Some(rest) = weight(&problem.top).checked_sub(depth + weight(&monomial)) else {
                return Ok(None);
            };
            monomial.push(rest / problem.weights[last]);
            terms.push((monomial, coefficient));
        }
    }
    let sources: Vec<Option<usize>> =
        (0..bounds.len()).map(|at: usize| active.binary_search(&at).ok()).collect();
    let scaled: Sparse<F> = Sparse::of_terms(active.len(), terms).rearranged(&sources);
    let (Some(lead), low) = (scaled.coefficients().first(), scaled.valuations()) else { return Ok(None) };
    Ok(Some(scaled.try_map(|_, term| term.try_div(lead))?.with_exponents(|at, own| own - low[at])))
}

impl<F: Ring> Weighted<F> {
    fn new(
        operands: [&Sparse<F>; 2],
        bounds: &[u64],
        active: &[usize],
        draw: Draw<'_, F>,
        choices: &mut Choices,
    ) -> Result<Option<Self>> {
        let mut point: Vec<F> = bounds.iter().map(|_| draw(choices)).collect();
        active.iter().for_each(|variable: &usize| point[*variable] = F::one_in(&point[0].context()));
        let narrowed = |operand: &Sparse<F>| -> Result<Sparse<F>> {
            let term = |(monomial, term): (&[u64], &F)| {
                Ok((
                    active.iter().map(|at: &usize| monomial[*at]).collect(),
                    value(term.clone(), &point, monomial)?,
                ))
            };
            Sparse::of_terms(active.len(), operand.terms().map(term).collect::<Result<_>>()?).settled()
        };
        let operands: [Sparse<F>; 2] = [narrowed(operands[0])?, narrowed(operands[1])?];
        if operands.iter().any(Sparse::is_zero) {
            return Ok(None);
        }
        // Small weights keep the images short, and larger ones are likelier to single out a monomial.
        for attempt in 0_u64.. {
            let weights: Vec<u64> =
                active.iter().map(|_| 1 + choices.below(1 + attempt.div_ceil(8))).collect();
            let places: [Vec<usize>; 2] = [places(&operands[0], &weights)?, places(&operands[1], &weights)?];
            let lone_top = |side: usize| {
                let highest: &usize = places[side].iter().max()?;
                let mut tops = (0..places[side].len()).filter(|at: &usize| places[side][*at] == *highest);
                tops.next().filter(|_| tops.next().is_none()).map(|at: usize| operands[side].monomial(at))
            };
            if let Some(top) = lone_top(0).or_else(|| lone_top(1)) {
                let top: Vec<u64> = top.iter().zip(active).map(|(own, at)| bounds[*at].min(*own)).collect();
                return Ok(Some(Self { operands, places, weights, top }));
            }
        }
        Ok(None)
    }

    /// The scaled gcds in z, where the first variables are at the powers 1 to `count` of `ratios`, and the next
    /// ones at `fixed`.
    fn images(&self, fixed: &[F], ratios: &[F], count: usize) -> Result<Vec<Vec<F>>> {
        let one: F = F::one_in(&self.operands[0].coefficients()[0].context());
        let orbit = |(monomial, term): (&[u64], &F)| {
            Ok((
                value(term.clone(), fixed, &monomial[ratios.len()..])?,
                value(one.clone(), ratios, monomial)?,
            ))
        };
        let orbits =
            |side: usize| self.operands[side].terms().map(orbit).collect::<Result<(Vec<F>, Vec<F>)>>();
        let (mut sides, (mut scale, step)) = ([orbits(0)?, orbits(1)?], orbit((&self.top, &one))?);
        let image = |_| {
            let [left, right] = [0, 1].map(|side: usize| {
                let (values, steps) = &mut sides[side];
                values
                    .iter_mut()
                    .zip(&*steps)
                    .for_each(|(value, step)| *value = value.clone().quick_mul(step));
                gathered(&self.places[side], values)
            });
            scale = scale.clone().quick_mul(&step);
            Ok(monic_gcd(left, right)?.into_iter().map(|term: F| term.quick_mul(&scale)).collect())
        };
        (0..count).map(image).collect()
    }

    /// Brings in one more variable by Newton's interpolation, which stops when a new point changes nothing.
    fn extended(
        &self,
        supports: Vec<Support<F>>,
        point: &[F],
        variable: usize,
        degree: u64,
        draw: Draw<'_, F>,
        choices: &mut Choices,
    ) -> Result<Option<Vec<Support<F>>>> {
        let (one, mut fixed): (F, Vec<F>) = (F::one_in(&point[0].context()), point[variable..].to_vec());
        let ratios: Vec<F> = (0..variable).map(|_| draw(choices)).collect();
        let nodes =
            |support: &Support<F>| support.iter().map(|(at, _)| value(one.clone(), &ratios, at)).collect();
        let nodes: Vec<Vec<F>> = supports.iter().map(nodes).collect::<Result<_>>()?;
        let count: usize = supports.iter().map(Vec::len).max().unwrap_or(1);
        let mut polynomials: Vec<Vec<F>> =
            supports.iter().flatten().map(|(_, term)| vec![term.clone()]).collect();
        let mut vanishing: Vec<F> = vec![one.clone()];
        for _ in 0..degree {
            vanishing = times_linear(&vanishing, &fixed[0]);
            fixed[0] = draw(choices);
            let images: Vec<Vec<F>> = self.images(&fixed, &ratios, count)?;
            let Ok(weight) = one.try_div(&polynomial_value(&vanishing, &fixed[0])) else { return Ok(None) };
            if images.iter().any(|image: &Vec<F>| image.len() != supports.len()) {
                return Ok(None);
            }
            let (mut unknowns, mut has_changed) = (polynomials.iter_mut(), false);
            for (place, nodes) in nodes.iter().enumerate() {
                let Some(values) = solve_vandermonde(nodes, |power: usize| &images[power][place]) else {
                    return Ok(None);
                };
                for (value, polynomial) in values.into_iter().zip(unknowns.by_ref()) {
                    let excess: F =
                        polynomial_value(polynomial, &fixed[0]).quick_sub(&value).quick_mul(&weight);
                    has_changed |= !excess.try_is_zero()?;
                    subtract_multiple(polynomial, &excess, 0, &vanishing);
                }
            }
            if !has_changed {
                break;
            }
        }
        let mut polynomials = polynomials.into_iter();
        let mut longer = |(monomial, _): (Vec<u64>, F)| {
            let terms = (0..)
                .zip(polynomials.next().unwrap_or_default())
                .filter(|(_, term)| term.try_is_zero() != Ok(true));
            terms
                .map(move |(power, term): (u64, F)| ([&monomial[..], &[power]].concat(), term))
                .collect::<Vec<_>>()
        };
        Ok(Some(
            supports.into_iter().map(|support| support.into_iter().flat_map(&mut longer).collect()).collect(),
        ))
    }
}

/// The product with x − `root`.
fn times_linear<F: Ring>(polynomial: &[F], root: &F) -> Vec<F> {
    let mut product: Vec<F> = [&[F::zero_in(&root.context())], polynomial].concat();
    subtract_multiple(&mut product, root, 0, polynomial);
    product
}

/// The c with Σⱼ cⱼ · nodeⱼ^(s+1) = `sum(s)`, unless two nodes are the same.
fn solve_vandermonde<'a, F: Ring>(nodes: &[F], sum: impl Fn(usize) -> &'a F) -> Option<Vec<F>> {
    let Some(context) = nodes.first().map(F::context) else { return Some(Vec::new()) };
    let master: Vec<F> =
        nodes.iter().fold(vec![F::one_in(&context)], |master, node| times_linear(&master, node));
    let solve = |node: &F| {
        // The master polynomial over x − node is orthogonal to the powers of every other node.
        let [mut term, mut above, mut below] = [(); 3].map(|()| F::zero_in(&context));
        for power in (0..nodes.len()).rev() {
            term = term.quick_mul(node).quick_add(&master[power + 1]);
            above = above.quick_add(&term.clone().quick_mul(sum(power)));
            below = below.quick_add(&term).quick_mul(node);
        }
        above.try_div(&below).ok()
    };
    nodes.iter().map(solve).collect()
}
