//! Printing and parsing.

use huygens::prelude::*;
use huygens::tower::BigInteger;

use crate::support::*;

for_each_integer!(texts_round_trip, other_spellings_are_read, malformed_texts_are_errors);

fn texts_round_trip<Z: BigInteger>() {
    let long: String = format!("[-{0}; {0}]", "1234567890".repeat(31));
    for text in [
        "[3; 7, 15]",
        "[1; (2)]",
        "[5]",
        "[-3; 1, 1]",
        "[(1, 2)]",
        "[0; 4, (1, 3)]",
        "[3; 7, ...]",
        "[...]",
        &long,
    ] {
        assert_eq!(text.parse::<SimpleFraction<Z>>().unwrap().to_string(), text);
    }
    assert_eq!(format!("{:.3}", SimpleFraction::<Z>::e()), "[2; 1, 2, ...]");
    assert_eq!(SimpleFraction::<Z>::pi().to_string().split(',').count(), 20);
    assert_eq!(SimpleFraction::<Z>::from_terms([1_i64, 2, -3]).to_string(), "[1; 2, ...]");
    assert_eq!(exact::<Z>(&ratio(1346269, 832040)).to_string(), format!("[1; {}2]", "1, ".repeat(27)));
}

fn other_spellings_are_read<Z: BigInteger>() {
    for (text, printed) in [
        (" [3,7,15]\n", "[3; 7, 15]"),
        ("[1; 2, 2, (2, 2)]", "[1; (2)]"),
        ("[2; (1, 2)]", "[(2, 1)]"),
        ("[−1;2,…]", "[-1; 2, ...]"),
    ] {
        assert_eq!(text.parse::<SimpleFraction<Z>>().unwrap().to_string(), printed);
    }
}

fn malformed_texts_are_errors<Z: BigInteger>() {
    for text in [
        "",
        "3",
        "[]",
        "[3;]",
        "[3; 0]",
        "[3; -1]",
        "[3, 7; 2]",
        "[1; ()]",
        "[(0)]",
        "[1; (2), 3]",
        "[1 (2)]",
        "[1.5]",
        "[1; 2",
        "[é]",
    ] {
        assert_fails!(text.parse::<SimpleFraction<Z>>(), InvalidInput);
    }
}
