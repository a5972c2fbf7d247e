//! The stored forms, and their checks on reading.

use std::fmt::Display;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::coefficient::{Stored, malformed, parsed};
use crate::algebra::multivariate::total;
use crate::algebra::{Extension, Fraction, Gcd, Multivariate, Polynomial};
use crate::approximant::Approximant;
use crate::error::{Error, Result};
use crate::fraction::{Expansion, SimpleFraction, Stop};
use crate::number::{BigModular, Modular};
use crate::series::{Exponent, MultivariateTruncation, Truncation};
use crate::symbolic::Symbolic;
use crate::tower::{BigInteger, Ring};

/// The version that is written. Every earlier one must stay readable.
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(try_from = "u32", into = "u32")]
#[derive(Clone, Copy)]
struct Version;

impl From<Version> for u32 {
    fn from(_: Version) -> Self {
        VERSION
    }
}

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        (number == VERSION)
            .then_some(Self)
            .ok_or_else(|| format!("format version {number} is unknown to this release"))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Truncation", deny_unknown_fields)]
struct TruncationForm {
    version: Version,
    terms: Vec<(String, String)>,
    order: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Approximant", deny_unknown_fields)]
struct ApproximantForm {
    version: Version,
    numerator: Vec<String>,
    denominator: Vec<String>,
    order: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "SimpleFraction", deny_unknown_fields)]
struct FractionForm {
    version: Version,
    terms: Vec<String>,
    period: Vec<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Modular", deny_unknown_fields)]
struct ResidueForm {
    version: Version,
    residue: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Value", deny_unknown_fields)]
struct ValueForm {
    version: Version,
    value: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "MultivariateTruncation", deny_unknown_fields)]
struct GradedForm {
    version: Version,
    polynomial: String,
    order: String,
}

/// Implements both traits through a form, with a function each way.
macro_rules! through {
    ($(impl$(<$parameter:ident: $($bound:ident),*>)? for $kind:ty: $write:ident, $read:ident;)*) => {$(
        impl$(<$parameter: $($bound+)*>)? Serialize for $kind {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $write(self).map_err(ser::Error::custom)?.serialize(serializer)
            }
        }

        impl<'de, $($parameter: $($bound+)*)?> Deserialize<'de> for $kind {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $read(Deserialize::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    )*};
}

through! {
    impl<C: Stored> for Truncation<C>: write_truncation, read_truncation;
    impl<C: Stored> for Approximant<C>: write_approximant, read_approximant;
    impl<Z: BigInteger, Stored> for SimpleFraction<Z>: write_fraction, read_fraction;
    impl for Modular: write_residue, read_residue;
    impl for BigModular: write_residue, read_residue;
    impl<C: Stored> for Polynomial<C>: write_value, read_value;
    impl<C: Stored> for Multivariate<C>: write_value, read_value;
    impl<C: Stored, Gcd> for Fraction<C>: write_value, read_value;
    impl<C: Stored, Display> for Extension<C>: write_value, read_value;
    impl for Symbolic: write_value, read_value;
    impl<C: Stored> for MultivariateTruncation<C>: write_graded, read_graded;
}

fn write_value<C: Stored>(value: &C) -> Result<ValueForm> {
    Ok(ValueForm { version: Version, value: value.clone().into_finite()?.to_stored() })
}

fn read_value<C: Stored>(form: ValueForm) -> Result<C> {
    C::from_stored(&form.value)
}

fn write_graded<C: Stored>(truncation: &MultivariateTruncation<C>) -> Result<GradedForm> {
    let (polynomial, order) = (truncation.polynomial().to_stored(), truncation.order().to_string());
    Ok(GradedForm { version: Version, polynomial, order })
}

fn read_graded<C: Stored>(form: GradedForm) -> Result<MultivariateTruncation<C>> {
    let (polynomial, order): (Multivariate<C>, usize) =
        (Stored::from_stored(&form.polynomial)?, parsed(&form.order, "an order")?);
    if polynomial.terms()?.any(|(monomial, _)| total(monomial) >= order as u64) {
        return Err(malformed("a polynomial of lower degree than its order"));
    }
    Ok(MultivariateTruncation { polynomial, order })
}

fn texts<C: Stored>(values: &[C]) -> Vec<String> {
    values.iter().map(C::to_stored).collect()
}

fn values<C: Stored>(texts: &[String]) -> Result<Vec<C>> {
    texts.iter().map(|text: &String| C::from_stored(text)).collect()
}

/// Refuses what could not be read back, when writing as well as when reading.
fn require_alike<'a, C: Ring>(coefficients: impl IntoIterator<Item = &'a C>) -> Result<()> {
    let mut context: Option<C::Context> = None;
    coefficients.into_iter().try_for_each(|coefficient: &C| {
        Error::require_same(context.get_or_insert_with(|| coefficient.context()), &coefficient.context())?;
        coefficient.is_finite_value().then_some(()).ok_or(Error::NotFinite)
    })
}

fn exponent(text: &str) -> Result<Exponent> {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    match (parsed(above, "an exponent")?, parsed(below, "an exponent")?) {
        (i64::MIN, _) | (_, ..=0) => Err(malformed("an exponent")),
        (above, below) => Ok(Exponent::new(above, below)),
    }
}

fn write_truncation<C: Stored>(truncation: &Truncation<C>) -> Result<TruncationForm> {
    require_alike(truncation.terms().iter().map(|(_, term)| term))?;
    let nonzero = truncation.terms().iter().filter(|(_, term)| !term.is_known_zero());
    let terms: Vec<(String, String)> =
        nonzero.map(|(exponent, term)| (exponent.to_string(), term.to_stored())).collect();
    Ok(TruncationForm { version: Version, terms, order: truncation.order().to_string() })
}

fn read_truncation<C: Stored>(form: TruncationForm) -> Result<Truncation<C>> {
    let term = |(place, text): &(String, String)| Ok((exponent(place)?, C::from_stored(text)?));
    let (terms, order) =
        (form.terms.iter().map(term).collect::<Result<Vec<(Exponent, C)>>>()?, exponent(&form.order)?);
    require_alike(terms.iter().map(|(_, term)| term))?;
    if !terms.iter().map(|term| term.0).chain([order]).is_sorted_by(|earlier, later| earlier < later) {
        return Err(Error::invalid_input(
            "the exponents of a truncation must rise, and stay below its order",
        ));
    }
    if terms.iter().any(|(_, term)| term.is_known_zero()) {
        return Err(Error::invalid_input("a truncation lists no term that is zero"));
    }
    Ok(Truncation::new(terms.into_iter(), order))
}

fn write_approximant<C: Stored>(approximant: &Approximant<C>) -> Result<ApproximantForm> {
    require_alike(approximant.numerator().iter().chain(approximant.denominator()))?;
    Ok(ApproximantForm {
        version: Version,
        numerator: texts(approximant.numerator()),
        denominator: texts(approximant.denominator()),
        order: approximant.order().to_string(),
    })
}

fn read_approximant<C: Stored>(form: ApproximantForm) -> Result<Approximant<C>> {
    let (numerator, denominator): (Vec<C>, Vec<C>) = (values(&form.numerator)?, values(&form.denominator)?);
    require_alike(numerator.iter().chain(&denominator))?;
    if !denominator.first().is_some_and(|first: &C| (C::one_in(&first.context()) - first).is_known_zero()) {
        return Err(Error::invalid_input("the denominator of an approximant must start with 1"));
    }
    if numerator.last().into_iter().chain(denominator.last()).any(C::is_known_zero) {
        return Err(Error::invalid_input("the polynomials of an approximant must not end in zero"));
    }
    Ok(Approximant::from_parts(numerator, denominator, parsed(&form.order, "a count")?))
}

fn write_fraction<Z: BigInteger + Stored>(fraction: &SimpleFraction<Z>) -> Result<FractionForm> {
    let is_whole = |expansion: &Expansion<Z>| matches!(expansion.stop(), Stop::Exact | Stop::Periodic);
    let expansion: Expansion<Z> =
        (fraction.whole_expansion(MAX_STORED_PERIOD).filter(is_whole)).ok_or_else(|| {
            Error::invalid_input("only a fraction that is known to be finite or periodic can be stored")
        })?;
    Ok(FractionForm { version: Version, terms: texts(expansion.terms()), period: texts(expansion.period()) })
}

/// The terms within which writing looks for the period of a quadratic irrational.
const MAX_STORED_PERIOD: usize = 1 << 20;

fn read_fraction<Z: BigInteger + Stored>(form: FractionForm) -> Result<SimpleFraction<Z>> {
    let (terms, period): (Vec<Z>, Vec<Z>) = (values(&form.terms)?, values(&form.period)?);
    if period.is_empty() { SimpleFraction::finite(terms) } else { SimpleFraction::periodic(terms, period) }
}

fn write_residue<C: Stored>(residue: &C) -> Result<ResidueForm> {
    Ok(ResidueForm { version: Version, residue: residue.clone().into_finite()?.to_stored() })
}

fn read_residue<C: Stored>(form: ResidueForm) -> Result<C> {
    C::from_stored(&form.residue)
}
