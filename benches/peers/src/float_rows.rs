//! The rows on floats.

use crate::row::Row;

pub fn rows() -> Vec<Row> {
    Vec::new()
}
