//! What the names of an expression mean, and where it is expanded.

use std::str::FromStr;
use std::sync::Arc;

use super::error::ExpressionError;
use super::tree::Expression;
use crate::series::Puiseux;
use crate::tower::Ring;

/// Where to expand. It is read from `inf`, `-inf`, `oo`, `∞` or an expression.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Point {
    /// In powers of x − a, for a constant or a parameter a, as x comes from the right.
    Finite(Expression),
    /// In powers of 1/x, as x grows.
    Infinity,
    /// In powers of −1/x, as x falls.
    NegativeInfinity,
}

impl FromStr for Point {
    type Err = ExpressionError;

    fn from_str(text: &str) -> Result<Self, ExpressionError> {
        let negated: Option<&str> = text.trim().strip_prefix(['-', '−']);
        let size: String = negated.unwrap_or(text.trim().trim_start_matches('+')).trim().to_lowercase();
        match ["inf", "infinity", "oo", "∞"].contains(&size.as_str()) {
            true if negated.is_some() => Ok(Self::NegativeInfinity),
            true => Ok(Self::Infinity),
            false => text.parse().map(Self::Finite),
        }
    }
}

impl<E: Into<Expression>> From<E> for Point {
    fn from(point: E) -> Self {
        Self::Finite(point.into())
    }
}

#[derive(Clone, Debug)]
pub(super) struct Definition {
    /// All names are in lower case.
    pub(super) name: String,
    pub(super) parameters: Vec<String>,
    pub(super) body: Expression,
}

/// The variable, the point, and definitions that hold over any coefficient type.
///
/// ```
/// use huygens::expression::{Expression, Point, Setting};
/// use huygens::symbolic::Symbolic;
///
/// let setting = Setting::new().variables(["r"]).at(Point::Infinity).bind("k", 2);
/// let setting = setting.define("norm", ["u", "v"], "sqrt(u^k + v^k)".parse()?);
/// let terms = setting.expand::<Symbolic>(&"norm(r, a)".parse()?)?.truncate(2)?;
/// assert_eq!(terms.to_notation(huygens::series::Notation::Text, "t"), "t^(-1) + a^2*t/2 + O(t^2)");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Setting {
    pub(super) variables: Vec<String>,
    pub(super) points: Vec<Point>,
    pub(super) valuation: usize,
    pub(super) definitions: Vec<Definition>,
    pub(super) assumes_zeros: bool,
}

impl Setting {
    /// About zero, in the variable that [`variables_of`](Self::variables_of) finds.
    pub fn new() -> Self {
        Self::default()
    }

    /// Names the variable, or several. Every other name is then a parameter.
    pub fn variables(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { variables: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Expands about `point`. With several variables, each call gives the point of the next.
    pub fn at(mut self, point: impl Into<Point>) -> Self {
        self.points.push(point.into());
        self
    }

    /// Declares that the unknowns of equations start at this power.
    pub fn valuation(self, valuation: usize) -> Self {
        Self { valuation, ..self }
    }

    /// Makes `name` stand for `value`, which may use the variable and earlier definitions.
    pub fn bind(self, name: &str, value: impl Into<Expression>) -> Self {
        self.define(name, [], value.into())
    }

    /// Defines a function. Its body may use the variable and earlier definitions, and it hides a built-in name.
    pub fn define<'a>(
        mut self,
        name: &str,
        parameters: impl IntoIterator<Item = &'a str>,
        body: Expression,
    ) -> Self {
        let parameters: Vec<String> = parameters.into_iter().map(str::to_lowercase).collect();
        self.definitions.push(Definition { name: name.to_lowercase(), parameters, body });
        self
    }

    /// Over intervals, takes a value as zero if it can be neither proved zero nor told from zero with 4,096 more
    /// bits, and lists that among the [assumptions](super::Expansion::assumptions). Every term is then narrow.
    pub fn assuming_zeros(self) -> Self {
        Self { assumes_zeros: true, ..self }
    }
}

pub(super) type OwnFunction<C> = Arc<dyn Fn(&[Puiseux<C>]) -> Puiseux<C> + Send + Sync>;

/// Values, series and functions that exist in one coefficient type only.
///
/// What depends on them has no exact source, so floats judge it by its noise, and intervals keep the precision that
/// they are given. Where an [`Expression`] can say the same, [`Setting::define`] is the safer way.
///
/// ```
/// use huygens::expression::{Bindings, Setting};
///
/// let bindings = Bindings::new_in(&()).value("a", 0.5).function("gd", |f| f[0].sinh().atan());
/// let terms = Setting::new().expand_with(&"gd(a*x)".parse()?, &bindings)?.truncate(3)?;
/// assert_eq!(terms.to_string(), "0.5*x + O(x^3)");
/// # Ok::<(), huygens::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Bindings<C: Ring> {
    pub(super) context: C::Context,
    pub(super) names: BoundNames,
    pub(super) series: Vec<Puiseux<C>>,
    pub(super) functions: Vec<OwnFunction<C>>,
}

/// In lower case. Of two equal names, the later one counts.
#[derive(Clone, Debug, Default)]
pub(super) struct BoundNames {
    pub(super) series: Vec<String>,
    pub(super) functions: Vec<String>,
}

impl<C: Ring> Bindings<C> {
    /// No bindings, at a precision or modulus.
    pub fn new_in(context: &C::Context) -> Self {
        Self {
            context: context.clone(),
            names: BoundNames::default(),
            series: Vec::new(),
            functions: Vec::new(),
        }
    }

    /// Makes `name` stand for a number.
    pub fn value(self, name: &str, value: C) -> Self {
        self.series(name, Puiseux::constant(value))
    }

    /// Makes `name` stand for a series in x − a, or in ±1/x.
    pub fn series(mut self, name: &str, series: impl Into<Puiseux<C>>) -> Self {
        self.names.series.push(name.to_lowercase());
        self.series.push(series.into());
        self
    }

    /// Makes `name` a function of one or more series. Inside an equation it must not read their terms.
    pub fn function(
        mut self,
        name: &str,
        function: impl Fn(&[Puiseux<C>]) -> Puiseux<C> + Send + Sync + 'static,
    ) -> Self {
        self.names.functions.push(name.to_lowercase());
        self.functions.push(Arc::new(function));
        self
    }
}

impl<C: Ring> std::fmt::Debug for Bindings<C> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Bindings").field("names", &self.names).finish_non_exhaustive()
    }
}
