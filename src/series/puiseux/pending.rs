//! The graph of operations that wait for a leading term before they know their grid.

use std::sync::{Arc, OnceLock};

use super::Puiseux;
use super::frame::Frame;
use crate::error::{Error, Result};
use crate::series::teardown;
use crate::tower::Ring;

type Recipe<C> = Box<dyn Fn(&[&Frame<C>]) -> Result<Frame<C>> + Send + Sync>;

pub(super) struct Pending<C: Ring> {
    pub(super) context: C::Context,
    frame: OnceLock<Result<Frame<C>>>,
    operands: Vec<Puiseux<C>>,
    recipe: Option<Recipe<C>>,
}

impl<C: Ring> Puiseux<C> {
    pub(super) fn ready(frame: Result<Frame<C>>, context: &C::Context) -> Self {
        Self(Arc::new(Pending {
            context: context.clone(),
            frame: frame.into(),
            operands: Vec::new(),
            recipe: None,
        }))
    }

    /// The result of a `recipe` that may read terms, and so runs only when the result is read.
    pub(super) fn later<const N: usize>(
        operands: [&Self; N],
        recipe: impl Fn([&Frame<C>; N]) -> Result<Frame<C>> + Send + Sync + 'static,
    ) -> Self {
        let context: &C::Context = &operands[0].0.context;
        if let Err(error) = Error::require_same(context, &operands[N - 1].0.context) {
            return Self::ready(Err(error), context);
        }
        Self(Arc::new(Pending {
            context: context.clone(),
            frame: OnceLock::new(),
            operands: operands.map(Self::clone).into(),
            recipe: Some(Box::new(move |frames: &[&Frame<C>]| {
                follow(&recipe, std::array::from_fn(|index: usize| frames[index]))
            })),
        }))
    }

    /// The result of a `recipe` that reads no terms, and so runs at once if its operands have their grids.
    pub(super) fn soon<const N: usize>(
        operands: [&Self; N],
        recipe: impl Fn([&Frame<C>; N]) -> Result<Frame<C>> + Send + Sync + 'static,
    ) -> Self {
        match operands.map(Self::frame_if_known) {
            frames if frames.iter().all(Option::is_some) => Self::ready(
                follow(&recipe, frames.map(|frame| frame.expect("all are known"))),
                &operands[0].0.context,
            ),
            _ => Self::later(operands, recipe),
        }
    }

    pub(super) fn frame_if_known(&self) -> Option<&Frame<C>> {
        self.0.frame.get()?.as_ref().ok()
    }

    /// Runs the recipes that this series waits for, from an explicit stack.
    pub(super) fn frame(&self) -> Result<&Frame<C>> {
        let mut stack: Vec<&Pending<C>> = Vec::new();
        loop {
            if let Some(frame) = self.0.frame.get() {
                return frame.as_ref().map_err(Error::clone);
            }
            let top: &Pending<C> = stack.pop().unwrap_or(&self.0);
            match top.operands.iter().find(|operand: &&Self| operand.frame_if_known().is_none()) {
                Some(operand) if operand.0.frame.get().is_none() => stack.extend([top, &operand.0]),
                _ => top.resolve()?,
            }
        }
    }
}

/// What is made from a one-sided series is one-sided too.
fn follow<C: Ring, const N: usize>(
    recipe: &impl Fn([&Frame<C>; N]) -> Result<Frame<C>>,
    operands: [&Frame<C>; N],
) -> Result<Frame<C>> {
    Ok(recipe(operands)?.one_sided_if(operands.iter().any(|operand: &&Frame<C>| operand.is_one_sided)))
}

impl<C: Ring> Pending<C> {
    fn resolve(&self) -> Result<()> {
        let Some(recipe) = &self.recipe else { return Ok(()) };
        let frames: Result<Vec<&Frame<C>>> = self.operands.iter().map(Puiseux::frame).collect();
        match frames.and_then(|frames: Vec<&Frame<C>>| recipe(&frames)) {
            // As in the graph of terms, these belong to this read and not to the series.
            Err(error @ (Error::Circular | Error::LimitExceeded { .. })) => return Err(error),
            frame => self.frame.get_or_init(|| frame),
        };
        Ok(())
    }
}

impl<C: Ring> Drop for Pending<C> {
    fn drop(&mut self) {
        if !self.operands.is_empty() {
            teardown::release(std::mem::take(&mut self.operands));
        }
    }
}
