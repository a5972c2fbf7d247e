//! Simpler forms of an input.

use std::ops::Range;

use super::draw::{Denominator, Digits, Style, Term};
use super::{Kind, Recipe};

/// One simplification. Each strictly simplifies, so shrinking ends.
#[derive(Clone, Debug)]
pub(super) enum Edit {
    Shorten(usize),
    /// Moves the terms down by so many places, over the first that the kind leaves free.
    Lower(usize),
    ShowDegree,
    Replace(Range<usize>, Term),
}

impl Recipe {
    /// Simpler recipes of the same kind, the boldest first.
    pub fn simpler(&self) -> impl Iterator<Item = Self> + use<> {
        let recipe: Self = self.clone();
        self.edits().into_iter().map(move |edit: Edit| recipe.edited(&edit))
    }

    pub(super) fn edits(&self) -> Vec<Edit> {
        let (lead, length): (usize, usize) = (self.kind.lead(), self.terms.len());
        let mut edits: Vec<Edit> = shorter(length, lead + 1).map(Edit::Shorten).collect();
        edits.extend(halvings(length.saturating_sub(self.fixed() + 1)).map(Edit::Lower));
        edits.extend(self.is_endless.then_some(Edit::ShowDegree));
        for width in halvings(length).filter(|width: &usize| *width > 1) {
            for start in (lead + 1..length).step_by(width) {
                let block: Range<usize> = start..length.min(start + width);
                if self.terms[block.clone()].iter().any(|term: &Term| *term != Term::ZERO) {
                    edits.push(Edit::Replace(block, Term::ZERO));
                }
            }
        }
        for (index, term) in self.terms.iter().enumerate() {
            let keeps_scale: bool = self.kind == Kind::Argument && index == 0;
            let simpler = simpler_terms(*term, keeps_scale).into_iter();
            edits.extend(simpler.map(|term: Term| Edit::Replace(index..index + 1, term)));
        }
        edits
    }

    /// How many leading terms must stay in their places.
    fn fixed(&self) -> usize {
        if self.kind == Kind::Any { 0 } else { self.kind.lead() + 1 }
    }

    pub(super) fn edited(&self, edit: &Edit) -> Self {
        let mut recipe: Self = self.clone();
        match edit {
            Edit::Shorten(length) => recipe.terms.truncate((*length).max(self.kind.lead() + 1)),
            Edit::Lower(places) => {
                let start: usize = self.fixed().min(self.terms.len() - 1);
                recipe.terms.drain(start..(start + places).min(self.terms.len() - 1));
            }
            Edit::ShowDegree => recipe.is_endless = false,
            Edit::Replace(block, term) => recipe.terms[block.clone()].fill(*term),
        }
        recipe
    }
}

/// `count`, half of it, a quarter, …, 1.
pub(super) fn halvings(count: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(count), |part: &usize| Some(part / 2)).take_while(|part: &usize| *part > 0)
}

/// Lengths from `least` up to just below `length`, as a bisection would try them.
pub(super) fn shorter(length: usize, least: usize) -> impl Iterator<Item = usize> {
    halvings(length.saturating_sub(least)).map(move |cut: usize| length - cut)
}

fn simpler_terms(term: Term, keeps_scale: bool) -> Vec<Term> {
    let wholes = [0, 1, -1, 2].map(Term::Whole).into_iter().take(if keeps_scale { 1 } else { 4 });
    let mut terms: Vec<Term> = wholes.take_while(|whole: &Term| *whole != term).collect();
    if let Term::Drawn { seed, style } = term {
        let mut styles: Vec<Style> = vec![Style { denominator: Denominator::One, ..style }];
        if let Denominator::Bits(bits @ 2..) = style.denominator {
            styles.push(Style { denominator: Denominator::Bits(bits / 2), ..style });
        }
        if style.digits == Digits::Signed {
            styles.push(Style { digits: Digits::Positive, ..style });
        }
        if !keeps_scale {
            styles.extend([0, style.scale / 2].map(|scale: i32| Style { scale, ..style }));
        }
        styles
            .extend(shorter(style.bits as usize, 1).map(|bits: usize| Style { bits: bits as u32, ..style }));
        let changed = styles.into_iter().filter(|other: &Style| *other != style);
        terms.extend(changed.map(|style: Style| Term::Drawn { seed, style }));
    }
    terms
}
