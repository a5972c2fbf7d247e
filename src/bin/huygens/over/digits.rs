//! `real:D`, `complex:D` and `interval:D`: raising the precision until D digits hold.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::f64::consts::LOG2_10;

use huygens::Result;
use huygens::number::{Interval, Precision};
use huygens::rug::float::{Constant, Round};
use huygens::rug::{Complex, Float};
use huygens::series::{Exponent, Truncation};
use huygens::tower::{Magnitude, Ring, Special};

use super::coefficient::show_complex;
use super::{Coefficient, Job, Probe};
use crate::expand::{Guide, Problem, guide_over};
use crate::failure::{Failure, Outcome};
use crate::output::Answer;
use crate::progress;
use crate::syntax::{Expression, Function, Kind as NodeKind, Node};

const GUARD_BITS: u32 = 64;

/// How many bits of cancellation are seen through before a zero is believed: in most expressions, and in those
/// that are long or call gamma.
const DEPTH_BITS: [u32; 2] = [4096, 1024];
const SHORT_EXPRESSION_NODES: usize = 500;

/// Among at most this many terms, one that is exactly zero is checked at that depth too.
const FEW_TERMS: usize = 256;

/// Long numbers in the input add at most this much precision.
const MAX_LITERAL_BITS: u64 = 1 << 15;

/// Cancellation may hide a true term by some bits for each index, so a term that shrinks counts as zero only
/// this far above the first precision.
const DOUBT_BITS_PER_TERM: u32 = 10;
const MAX_DOUBT_BITS: u32 = 1 << 14;

/// The precision rises by at most this many bits, or fourfold if that is more.
const MAX_RISE_BITS: u32 = 1 << 16;

#[derive(Clone, Copy)]
pub enum Kind {
    Real,
    Complex,
    Interval,
}

impl Kind {
    pub fn named(name: &str) -> Self {
        match name {
            "real" => Self::Real,
            "complex" => Self::Complex,
            _ => Self::Interval,
        }
    }

    pub fn run(self, job: &impl Job, digits: usize) -> Outcome<Answer> {
        let wanted: u32 = Precision::digits(digits as u32).get() + 8;
        let first: u32 = wanted + GUARD_BITS + literal_bits(job.expressions());
        let depth: u32 = depth_bits(job.expressions());
        let schedule: Schedule =
            Schedule { wanted, first, depth, limit: first + MAX_RISE_BITS.max(3 * first) };
        // An error may come from cancellation alone, as a division by 1 − tanh 400 does.
        self.follow(&schedule, job, digits).or_else(|failure: Failure| match job.terms() {
            ..=FEW_TERMS => {
                self.follow(&Schedule { first: first + depth, depth: 0, ..schedule }, job, digits)
            }
            _ => Err(failure),
        })
    }

    fn follow(self, schedule: &Schedule, job: &impl Job, digits: usize) -> Outcome<Answer> {
        match self {
            Self::Real => job.present(&schedule.settle::<Float>(job)?, digits),
            Self::Complex => job.present(&schedule.settle::<Complex>(job)?, digits),
            Self::Interval => job.present(&schedule.narrow(job)?, digits),
        }
    }
}

fn depth_bits<'a>(expressions: impl IntoIterator<Item = &'a Expression>) -> u32 {
    let is_slow = |node: &Node| matches!(node.kind, NodeKind::Call(Function::Gamma | Function::LogGamma, _));
    let is_dear = |expression: &Expression| {
        expression.nodes.len() > SHORT_EXPRESSION_NODES || expression.nodes.iter().any(is_slow)
    };
    DEPTH_BITS[usize::from(expressions.into_iter().any(is_dear))]
}

fn literal_bits<'a>(expressions: impl IntoIterator<Item = &'a Expression>) -> u32 {
    let nodes = expressions.into_iter().flat_map(|expression: &Expression| &expression.nodes);
    let sizes = nodes.map(|node| match &node.kind {
        NodeKind::Number(value) => value.numer().bits().max(value.denom().bits()),
        _ => 0,
    });
    (2 * sizes.max().unwrap_or(0)).min(MAX_LITERAL_BITS) as u32
}

/// A float whose real and imaginary parts settle separately.
trait Parts: Coefficient<Context = Precision> {
    fn parts(&self) -> [Option<&Float>; 2];
    fn clear(&mut self, part: usize);
}

impl Parts for Float {
    fn parts(&self) -> [Option<&Float>; 2] {
        [Some(self), None]
    }

    fn clear(&mut self, _: usize) {
        *self = Self::new(self.prec());
    }
}

impl Parts for Complex {
    fn parts(&self) -> [Option<&Float>; 2] {
        [Some(self.real()), Some(self.imag())]
    }

    fn clear(&mut self, part: usize) {
        if part == 0 { self.mut_real() } else { self.mut_imag() }.clear(0);
    }
}

/// Which result, which term of it, and which part of that.
type Place = (usize, Exponent, usize);

struct Schedule {
    /// The bits that must hold.
    wanted: u32,
    first: u32,
    depth: u32,
    limit: u32,
}

impl Schedule {
    fn run_at<C: Coefficient<Context = Precision>>(job: &impl Job, bits: u32) -> Outcome<Vec<Truncation<C>>> {
        progress::announce(format!("{} terms at {bits} bits", job.terms()));
        job.compute::<C>(&Precision::bits(bits))
    }

    fn settle<C: Parts>(&self, job: &impl Job) -> Outcome<Vec<Truncation<C>>> {
        let doubt: u32 =
            (job.terms().min(MAX_DOUBT_BITS as usize) as u32 * DOUBT_BITS_PER_TERM).min(MAX_DOUBT_BITS);
        let is_short: bool = job.terms() <= FEW_TERMS;
        let doubt: u32 = if is_short { doubt.max(self.depth) } else { doubt };
        // The last nonzero value that each place had. Noise may be exactly zero in one run and not in the next.
        let mut seen: BTreeMap<Place, Float> = BTreeMap::new();
        let mut bits: u32 = self.first;
        while bits <= self.limit {
            let results: Vec<Truncation<C>> = Self::run_at(job, bits)?;
            let (mut has_new, mut has_unsettled, mut agreed) = (bits == self.first, false, 0);
            let mut shrinking: Vec<Place> = Vec::new();
            for (place, value) in nonzero_parts(&results) {
                let size: f64 = value.log2_magnitude();
                match seen.insert(place, value.clone()) {
                    None => has_new = true,
                    Some(last)
                        if (value.clone() - &last).log2_magnitude() <= size - f64::from(self.wanted) =>
                    {
                        agreed += 1
                    }
                    Some(last) if size <= last.log2_magnitude() - f64::from(bits - last.prec()) / 2.0 => {
                        shrinking.push(place)
                    }
                    Some(_) => has_unsettled = true,
                }
            }
            let has_gaps: bool = is_short && results.iter().any(|result| result.terms().len() < job.terms());
            let is_doubtful: bool = (has_gaps || agreed < seen.len()) && bits < self.first + doubt;
            bits = match () {
                () if has_unsettled => bits + (bits - self.first).max(self.first.min(MAX_DOUBT_BITS)),
                () if has_new => bits + GUARD_BITS,
                () if is_doubtful => (self.first + doubt).max(bits + GUARD_BITS),
                () => return Ok(without(&results, &shrinking)),
            };
        }
        Err(Failure::new(format!("the digits do not settle within the limit of {} bits", self.limit)))
    }

    /// Enclosures as narrow as asked, or as more precision can make them.
    fn narrow(&self, job: &impl Job) -> Outcome<Vec<Truncation<Interval>>> {
        let (mut bits, mut previous) = (self.first, f64::INFINITY);
        loop {
            let results: Vec<Truncation<Interval>> = Self::run_at(job, bits)?;
            // An enclosure of zero is judged by its own width, since it never gets narrow beside its value.
            let looseness = |(_, term): &(Exponent, Interval)| {
                term.width().log2_magnitude() - if term.contains(&0) { 0.0 } else { term.log2_magnitude() }
            };
            let loosest: f64 =
                results.iter().flat_map(Truncation::terms).map(looseness).fold(f64::NEG_INFINITY, f64::max);
            if loosest <= -f64::from(self.wanted) || loosest > previous - 1.0 || 2 * bits > self.limit {
                return Ok(results);
            }
            (bits, previous) = (2 * bits, loosest);
        }
    }
}

/// In rising order of place.
fn nonzero_parts<C: Parts>(results: &[Truncation<C>]) -> impl Iterator<Item = (Place, &Float)> {
    let terms = results
        .iter()
        .enumerate()
        .flat_map(|(index, result)| result.terms().iter().map(move |term| (index, term)));
    terms.flat_map(|(index, (exponent, term))| {
        let parts = term.parts().into_iter().flatten().enumerate();
        parts
            .filter(|(_, value)| !value.is_zero())
            .map(move |(part, value)| ((index, *exponent, part), value))
    })
}

fn without<C: Parts>(results: &[Truncation<C>], noise: &[Place]) -> Vec<Truncation<C>> {
    let cleaned = |(index, result): (usize, &Truncation<C>)| {
        result.filter_map(|exponent: Exponent, term: &C| {
            let mut term: C = term.clone();
            (0..2)
                .filter(|part: &usize| noise.binary_search(&(index, exponent, *part)).is_ok())
                .for_each(|part: usize| term.clear(part));
            (!term.is_known_zero()).then_some(term)
        })
    };
    results.iter().enumerate().map(cleaned).collect()
}

fn agree_to<C: Ring>(left: &C, right: &C, digits: usize) -> bool {
    (left.clone() - right).log2_magnitude() <= left.log2_magnitude() - digits as f64 * LOG2_10
}

/// `digits` significant digits, less the zeros at the end.
fn decimal(value: &Float, digits: usize, round: Round) -> String {
    let (is_negative, all_digits, Some(point)) = value.to_sign_string_exp_round(10, Some(digits), round)
    else {
        return "0".to_owned();
    };
    let (sign, kept) = (if is_negative { "-" } else { "" }, all_digits.trim_end_matches('0'));
    match usize::try_from(point) {
        Ok(whole @ 1..) if whole <= digits && whole >= kept.len() => {
            format!("{sign}{}", &all_digits[..whole])
        }
        Ok(whole @ 1..) if whole <= digits => format!("{sign}{}.{}", &kept[..whole], &kept[whole..]),
        _ if (-4..=0).contains(&point) => {
            format!("{sign}0.{}{kept}", "0".repeat(point.unsigned_abs() as usize))
        }
        _ => format!(
            "{sign}{}{}{}e{}",
            &kept[..1],
            if kept.len() > 1 { "." } else { "" },
            &kept[1..],
            point - 1
        ),
    }
}

impl Coefficient for Float {
    const WIDER: &str = "complex:30";
    const REAL_SIGN: fn(&Self) -> Option<Ordering> = Self::real_sign;

    fn show(&self, digits: usize) -> String {
        decimal(self, digits, Round::Nearest)
    }

    fn euler_gamma(precision: &Precision) -> Result<Self> {
        Ok(Self::with_val(precision.get(), Constant::Euler))
    }

    fn agrees_with(&self, other: &Self, digits: usize) -> bool {
        agree_to(self, other, digits)
    }

    fn guide(problem: &Problem<'_>) -> Option<Box<dyn Guide>> {
        Complex::guide(problem)
    }
}

impl Coefficient for Complex {
    const WIDER: &str = "complex:30";
    const IS_COMPLEX: bool = true;
    const REAL_SIGN: fn(&Self) -> Option<Ordering> = Self::real_sign;

    fn show(&self, digits: usize) -> String {
        show_complex(self.real().show(digits), self.imag().show(digits))
    }

    fn split(&self) -> [Self; 2] {
        [Self::with_val(self.prec(), self.real()), Self::with_val(self.prec(), (0, self.imag()))]
    }

    fn imaginary_unit(precision: &Precision) -> Result<Self> {
        Ok(Self::with_val(precision.get(), (0, 1)))
    }

    fn euler_gamma(precision: &Precision) -> Result<Self> {
        Float::euler_gamma(precision).map(Self::from)
    }

    fn agrees_with(&self, other: &Self, digits: usize) -> bool {
        agree_to(self, other, digits)
    }

    fn guide(problem: &Problem<'_>) -> Option<Box<dyn Guide>> {
        let bits: u32 = depth_bits([problem.expression]) + literal_bits([problem.expression]);
        guide_over::<Probe<Self>>(problem, &Precision::bits(bits))
    }
}

impl Coefficient for Interval {
    const WIDER: &str = "complex:30";
    const REAL_SIGN: fn(&Self) -> Option<Ordering> = Self::real_sign;

    fn show(&self, digits: usize) -> String {
        format!(
            "[{}, {}]",
            decimal(self.lower(), digits, Round::Down),
            decimal(self.upper(), digits, Round::Up)
        )
    }

    fn euler_gamma(precision: &Precision) -> Result<Self> {
        Ok(Self::euler_in(precision))
    }

    fn measured_unit(precision: &Precision) -> Result<Self> {
        Ok(Self::one_in(precision).as_error_bound())
    }

    fn agrees_with(&self, other: &Self, _: usize) -> bool {
        (self.clone() - other).contains(&0)
    }
}
