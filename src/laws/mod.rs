//! Laws that a coefficient type must obey.
