//! O(x^k) gives all the terms that are determined, and no others.

use huygens::prelude::*;

use crate::support::*;

fn o(order: usize) -> Series<Q> {
    Series::big_o(order)
}

#[test]
fn the_known_order_travels_through_every_operation() {
    let rough: Series<Q> = x() + o(3);
    let cases: [(Series<Q>, &str); 17] = [
        (&rough + x().powi(5), "x + O(x^3)"),
        (&rough * &rough, "x^2 + O(x^4)"),
        (&rough * (x().sin() - x()), "-x^4/6 + O(x^6)"),
        ((&rough - x()) * (&rough - x()), "O(x^6)"),
        (&rough / x(), "1 + O(x^2)"),
        ((x().exp() - 1 - x()) / &rough, "x/2 + x^2/6 + O(x^3)"),
        (rough.powi(3), "x^3 + O(x^5)"),
        ((&rough * x()).sqrt(), "x + O(x^3)"),
        (o(5).sqrt(), "O(x^3)"),
        (rough.derivative(), "1 + O(x^2)"),
        (rough.integral(), "x^2/2 + O(x^4)"),
        (rough.exp(), "1 + x + x^2/2 + O(x^3)"),
        (rough.cos(), "1 - x^2/2 + O(x^4)"),
        (rough.asin(), "x + O(x^3)"),
        (x().cos().compose(&rough), "1 - x^2/2 + O(x^4)"),
        (rough.compose(&(x().cos() - 1)), "-x^2/2 + x^4/24 + O(x^6)"),
        ((&rough + x().powi(2)).revert(), "x - x^2 + O(x^3)"),
    ];
    for (series, expected) in cases {
        assert_eq!(series.truncate(20).unwrap().to_string(), expected);
    }
}

#[test]
fn a_result_that_may_not_exist_is_undecided() {
    assert_fails(o(3).recip().truncate(5), "undecided");
    assert_fails((o(1) / x().powi(2)).truncate(5), "undecided");
    assert_fails(o(0).log().truncate(5), "undecided");
}
