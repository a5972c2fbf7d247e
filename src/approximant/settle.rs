//! A way for the crate's own callers to say which enclosures of zero are zero.

use std::sync::Arc;

use crate::error::Result;

/// Maps each number that a decision rests on to itself, or to zero. Clones share the function.
pub(crate) struct Settle<C>(Option<Arc<dyn Fn(C) -> Result<C> + Send + Sync>>);

impl<C> Settle<C> {
    pub(crate) const NONE: Self = Self(None);

    pub(crate) fn by(function: impl Fn(C) -> Result<C> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(function)))
    }

    pub(crate) fn of(&self, value: C) -> Result<C> {
        match &self.0 {
            Some(function) => function(value),
            None => Ok(value),
        }
    }
}

impl<C> Clone for Settle<C> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
