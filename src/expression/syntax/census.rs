//! Tells a call from a product, by how each name is used in the whole text: `x(1 + x)` is a product.

use std::collections::HashSet;

use super::syntax_error;
use super::token::Token;
use crate::error::Error;
use crate::expression::error::{Outcome, Span};
use crate::expression::names::{self, Callee};

pub(super) struct Census<'a> {
    tokens: &'a [(Token, Span)],
    unknowns: HashSet<&'a str>,
    /// The names, other than constants, that somewhere stand without a bracket after them.
    bare: HashSet<&'a str>,
}

/// The functions whose names were never free for anything else.
fn reserved(name: &str) -> Option<Callee> {
    names::callee(name).filter(|_| name != "zeta")
}

impl<'a> Census<'a> {
    pub(super) fn of(text: &str, tokens: &'a [(Token, Span)]) -> Outcome<Self> {
        let mut census: Self = Self { tokens, unknowns: HashSet::new(), bare: HashSet::new() };
        for (position, pair) in tokens.windows(2).enumerate() {
            let (Token::Name(name), span) = &pair[0] else { continue };
            if pair[1].0.closer().is_none() && names::constant(name).is_none() {
                census.bare.insert(name);
            }
            if census.left_side_at(position).is_some() && !census.unknowns.insert(name) {
                return Err(syntax_error(
                    text,
                    span.clone(),
                    Error::invalid_input("this unknown has two equations"),
                ));
            }
        }
        Ok(census)
    }

    pub(super) fn equations(&self) -> usize {
        self.unknowns.len()
    }

    /// The number of tokens in `T =` or `T(x) =`, if that stands at `position`.
    pub(super) fn left_side_at(&self, position: usize) -> Option<usize> {
        use Token::{Name, Sign};
        match &self.tokens[position..] {
            [(Name(name), _), ..] if name != "o" && reserved(name).is_some() => None,
            [(Name(_), _), (Sign('='), _), ..] => Some(2),
            [(Name(_), _), (Sign('(' | '['), _), (Name(_), _), (Sign(')' | ']'), _), (Sign('='), _), ..] => {
                Some(5)
            }
            _ => None,
        }
    }

    /// Whether the `name` at `position` is called, and if so with how many arguments, where that is fixed.
    pub(super) fn call_at(&self, name: &str, position: usize) -> Result<Option<Option<usize>>, String> {
        let has_bracket: bool = self.tokens[position + 1].0.closer().is_some();
        let is_factor = || {
            names::constant(name).is_some()
                || self.bare.contains(name)
                || name.chars().count() == 1 && (name == "x" || self.bare.is_empty())
        };
        match reserved(name) {
            _ if self.unknowns.contains(name) => Ok(has_bracket.then_some(Some(1))),
            Some(callee) if has_bracket => Ok(Some(Some(callee.arity()))),
            Some(_) if name != "o" && !(name == "gamma" && self.stands_alone(position)) => {
                Err(format!("expected brackets after a function, as in {name}(x)"))
            }
            _ => Ok((has_bracket && !is_factor()).then_some(None)),
        }
    }

    /// Whether nothing that could be an argument follows a name, as it does in `gamma x` and `gamma^2(x)`.
    fn stands_alone(&self, position: usize) -> bool {
        let after: usize = match self.tokens[position + 1].0 {
            Token::Sign('^') => 3,
            Token::Superscript(_) => 2,
            _ => 1,
        };
        self.tokens.get(position + after).is_none_or(|(token, _)| !token.starts_factor())
    }
}
