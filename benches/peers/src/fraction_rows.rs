//! The rows on fractions.

use crate::row::Row;

pub fn rows() -> Vec<Row> {
    Vec::new()
}
