//! The text of a symbolic value. Reading builds it again by the operations, so any text gives a normal form.

use num_bigint::BigInt;

use super::algebra::{or_invalid, read_terms, write_exponents};
use super::coefficient::{Stored, malformed, parsed};
use super::items::{exactly, items, joined};
use crate::algebra::sparse::{Sparse, within_exponent};
use crate::error::Result;
use crate::symbolic::generator::{Kind, Slot, too_deep};
use crate::symbolic::{Form, Function, MAX_SYMBOLIC_DEPTH, Symbolic};

impl Stored for Symbolic {
    fn to_stored(&self) -> String {
        or_invalid(self.form().map(|form| write(form)))
    }

    fn from_stored(text: &str) -> Result<Self> {
        read(text, 0)
    }
}

fn write(form: &Form) -> String {
    let part = |terms: &Sparse<BigInt>| {
        joined(terms.terms().flat_map(|(monomial, term)| [write_exponents(monomial), term.to_stored()]))
    };
    joined([joined(form.slots.iter().map(write_slot)), part(&form.numerator), part(&form.denominator)])
}

fn write_slot(slot: &Slot) -> String {
    let (name, argument): (&str, String) = match (&slot.generator.kind, Function::of(slot)) {
        (_, Some((function, argument))) => (function.name(), argument.to_stored()),
        (Kind::Parameter(name), _) => ("parameter", name.clone()),
        (Kind::Zeta(at), _) => ("zeta", at.to_string()),
        (Kind::Pi, _) => ("constant", "pi".to_owned()),
        (Kind::Euler, _) => ("constant", "euler".to_owned()),
        _ => ("constant", "i".to_owned()),
    };
    joined([name.to_owned(), argument, slot.grid.to_string()])
}

fn read(text: &str, depth: u32) -> Result<Symbolic> {
    // A radical or a root of unity has an argument here, and none in memory.
    if depth > MAX_SYMBOLIC_DEPTH + 1 {
        return Err(too_deep());
    }
    let [slots, above, below] = exactly(text)?;
    let variables: Vec<Symbolic> =
        items(&slots)?.iter().map(|slot| read_slot(slot, depth)).collect::<Result<_>>()?;
    let part = |text: &str| -> Result<Sparse<BigInt>> {
        let terms: Vec<(Vec<u64>, BigInt)> = read_terms(&items(text)?)?;
        if terms.iter().any(|(monomial, _)| monomial.len() != variables.len()) {
            return Err(malformed("a list with one exponent for each generator"));
        }
        within_exponent(terms.iter().flat_map(|(monomial, _)| monomial).copied().max().unwrap_or(0))?;
        Ok(Sparse::of_terms(variables.len(), terms))
    };
    Symbolic::quotient_at([&part(&above)?, &part(&below)?], &variables)
}

fn read_slot(text: &str, depth: u32) -> Result<Symbolic> {
    let [name, argument, grid] = exactly(text)?;
    let grid: u64 = parsed(&grid, "the degree of a root")?;
    let value: Symbolic = match (name.as_str(), argument.as_str()) {
        ("constant", "pi") => Symbolic::pi(),
        ("constant", "euler") => Symbolic::euler_gamma(),
        ("constant", "i") => Symbolic::i(),
        ("parameter", name) => Symbolic::parameter(name)?,
        ("zeta", at) => Symbolic::zeta(parsed(at, "an integer")?)?,
        _ => {
            let function = Function::ALL.into_iter().find(|function: &Function| function.name() == name);
            return function
                .ok_or_else(|| malformed("a known generator"))?
                .variable(&read(&argument, depth + 1)?, grid);
        }
    };
    Function::Root.variable(&value, grid)
}
