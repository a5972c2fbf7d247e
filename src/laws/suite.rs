//! Choosing laws and running them.

use std::any::{Any, type_name};
use std::fmt;
use std::mem::discriminant;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::input::{Case, Kind, Limits, Random, Sample, Scope};
use super::law::{Fault, Law, Trial, Verdict};
use super::report::{Failure, Report};
use super::rules;
use crate::algebra::Gcd;
use crate::tower::{BigInteger, Field, Special, Transcendental};

/// A law on numbers is cheap, and gets so many times as many cases as one on series.
const NUMBER_CASES_PER_CASE: usize = 8;

/// The greatest length and the greatest number of bits that can be set.
const MAX_SETTING: usize = 1 << 20;

/// The laws for one type and context.
///
/// Every suite has the laws of a commutative ring, of exact division, of the kernels, of series and of
/// convergents. Its methods add those of a richer type. No case is discarded: input is drawn so that each
/// operation must succeed, and an error or a panic fails the law.
///
/// ```
/// use huygens::laws::Suite;
/// use huygens::prelude::*;
///
/// let twelve = Modulus::new(12)?;
/// Suite::<Modular>::new_in(&twelve).assert();
///
/// let report = Suite::<Modular>::new_in(&twelve).field().run();
/// assert_eq!(report.failures()[0].law(), "a product divides by a nonzero factor");
/// # Ok::<(), huygens::Error>(())
/// ```
#[must_use = "a suite checks nothing until it is run"]
pub struct Suite<C: Sample> {
    context: C::Context,
    laws: Vec<Law<C>>,
    filter: String,
    seed: u64,
    cases: usize,
    length: usize,
    bits: usize,
}

impl<C: Sample<Context = ()>> Suite<C> {
    /// The laws of a ring that needs no context.
    pub fn new() -> Self {
        Self::new_in(&())
    }
}

impl<C: Sample<Context = ()>> Default for Suite<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Sample> Suite<C> {
    /// The laws of a ring, in this context.
    pub fn new_in(context: &C::Context) -> Self {
        let bits: usize = Limits::DEFAULT_BITS;
        Self {
            context: context.clone(),
            laws: Vec::new(),
            filter: String::new(),
            seed: 0,
            cases: 12,
            length: 40,
            bits,
        }
        .with(rules::ring::laws())
        .with(rules::kernels::laws())
        .with(rules::readings::laws())
        .with(rules::series::laws())
        .with(rules::convergents::laws(context))
    }

    /// Adds the law of a ring without zero divisors: a product can be divided by a nonzero factor.
    pub fn domain(self) -> Self {
        self.with(rules::ring::domain_laws())
    }

    /// Adds the laws of a field, and of a [domain](Self::domain).
    pub fn field(self) -> Self
    where
        C: Field,
    {
        self.domain().with(rules::ring::field_laws())
    }

    /// Adds the identities of the elementary functions, on numbers and on series.
    pub fn functions(self) -> Self
    where
        C: Transcendental,
    {
        self.with(rules::functions::laws())
            .with(rules::readings::function_laws())
            .with(rules::series::function_laws())
    }

    /// Adds the laws of a type of enclosures: its series hold those of the rationals, and a decision on terms that
    /// cancel is right or [`Undecided`](crate::Error::Undecided).
    pub fn enclosures(self) -> Self
    where
        C: Transcendental,
    {
        self.with(rules::enclosures::laws())
    }

    /// Adds the laws of [expressions](crate::expression): a text gives what the operations that it names do.
    pub fn expressions(self) -> Self
    where
        C: Special,
    {
        self.with(rules::expressions::laws())
    }

    /// Adds the laws of a greatest common divisor and its cofactors.
    pub fn gcds(self) -> Self
    where
        C: Gcd,
    {
        self.with(rules::gcds::laws())
    }

    /// Adds the laws of the operations on polynomials over this type, in one variable and in several. It must be an
    /// exact field.
    pub fn polynomials(self) -> Self
    where
        C: Field + Gcd,
    {
        self.with(rules::polynomials::laws())
    }

    /// Adds the laws of simple continued fractions over an integer type.
    pub fn simple_fractions(self) -> Self
    where
        C: BigInteger,
    {
        self.with(rules::simple_fractions::laws())
    }

    /// Adds the round trips between series, their continued fractions and Padé approximants. The field must be
    /// exact.
    pub fn approximants(self) -> Self
    where
        C: Field,
    {
        self.with(rules::approximants::laws())
    }

    /// Runs only the laws whose names contain `text`. They get the same input as in a full run.
    pub fn only(self, text: &str) -> Self {
        Self { filter: text.to_owned(), ..self }
    }

    /// Sets the seed, which is 0 at first. The same suite with the same seed gives the same report.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets how often each law on series is tried: 12 times at first, and at least once. A law on numbers is
    /// tried eight times as often.
    pub fn cases(self, count: usize) -> Self {
        Self { cases: count.max(1), ..self }
    }

    /// Sets the most terms of a series: 40 at first, and from 2 to 2²⁰. Make it twice the last cutoff in your
    /// kernels or more. The time grows as its square. Compositions get about three times its root.
    pub fn max_length(self, terms: usize) -> Self {
        Self { length: terms.clamp(2, MAX_SETTING), ..self }
    }

    /// Sets about the most bits of an exact number: 256 at first, and from 2 to 2²⁰. The terms of a long series
    /// get a share of it.
    pub fn max_bits(self, bits: usize) -> Self {
        Self { bits: bits.clamp(2, MAX_SETTING), ..self }
    }

    /// Tries every law, and shrinks the first failing case of each.
    pub fn run(&self) -> Report {
        let context: &C::Context = &self.context;
        let name: &str = type_name::<C>();
        let subject: String =
            if size_of_val(context) == 0 { name.to_owned() } else { format!("{name} in {context:?}") };
        let mut report: Report = Report { subject, passed: Vec::new(), failures: Vec::new() };
        let limits: Limits = Limits::of::<C>(context, self.length, self.bits);
        // If division panics, the laws that divide will say so.
        let integrable: usize =
            catch_unwind(AssertUnwindSafe(|| limits.integrable::<C>(context))).unwrap_or(limits.length);
        for law in self.laws.iter().filter(|law: &&Law<C>| law.name.contains(&self.filter)) {
            let check = |case: &Case| {
                (law.check)(&Trial { context, limits: &limits, case, order: case.order, integrable })
            };
            let random: Random = Random::named(self.seed, law.name);
            match counterexample(law.scope, &law.kinds, self.cases, random, &limits, &check) {
                None => report.passed.push(law.name),
                Some((case, reason)) => {
                    let describe = AssertUnwindSafe(|| case.describe::<C>(context));
                    let input: String =
                        catch_unwind(describe).unwrap_or_else(|_| "none could be drawn".to_owned());
                    report.failures.push(Failure { law: law.name, input, reason, seed: self.seed });
                }
            }
        }
        report
    }

    /// Runs the suite as a test.
    ///
    /// # Panics
    /// With the [`Report`], if a law fails or if [`only`](Self::only) left none to run.
    #[track_caller]
    pub fn assert(&self) {
        let report: Report = self.run();
        assert!(report.failures().is_empty() && !report.passed().is_empty(), "{report}");
    }

    /// Adds the laws that the suite does not have yet.
    pub(super) fn with(mut self, laws: Vec<Law<C>>) -> Self {
        for law in laws {
            if self.laws.iter().all(|known: &Law<C>| known.name != law.name) {
                self.laws.push(law);
            }
        }
        self
    }
}

impl<C: Sample> fmt::Debug for Suite<C> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Suite")
            .field("context", &self.context)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}

/// The first case that fails, shrunk, and why it does.
fn counterexample(
    scope: Scope,
    kinds: &[Kind],
    cases: usize,
    mut random: Random,
    limits: &Limits,
    check: &dyn Fn(&Case) -> Verdict,
) -> Option<(Case, String)> {
    let fault_of = |case: &Case| match catch_unwind(AssertUnwindSafe(|| check(case))) {
        Ok(verdict) => verdict.err(),
        Err(payload) => Some(Fault::Panicked(panic_message(&*payload))),
    };
    let count: usize =
        if scope == Scope::Numbers { cases.saturating_mul(NUMBER_CASES_PER_CASE) } else { cases };
    let (case, mut fault): (Case, Fault) = (0..count).find_map(|index: usize| {
        let case: Case = Case::new(scope, kinds, index, &mut random, limits);
        fault_of(&case).map(|fault: Fault| (case, fault))
    })?;
    // Simpler input may overflow where the original could not, which would be another failure altogether.
    let case: Case = case.shrunk(&mut |simpler: &Case| {
        let alike = fault_of(simpler).filter(|other: &Fault| discriminant(other) == discriminant(&fault));
        alike.map(|other: Fault| fault = other).is_some()
    });
    let reason: String = match fault {
        Fault::Wrong(complaint) => complaint,
        Fault::Refused(error) => format!("an operation failed: {error}"),
        Fault::Panicked(message) => format!("an operation panicked: {message}"),
    };
    Some((case, reason))
}

fn panic_message(payload: &(dyn Any + Send)) -> String {
    let text: Option<&str> = payload.downcast_ref::<&str>().copied();
    text.or_else(|| payload.downcast_ref::<String>().map(String::as_str)).unwrap_or("no message").to_owned()
}
