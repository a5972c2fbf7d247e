//! The parser on any text.

use huygens::Error;
use huygens::expression::{ErrorKind, Expression, MAX_NESTING};
use huygens::prelude::*;

use crate::support::*;

const PIECES: &str = "x x x 1 2 0 1.5 . 0.(3) 1e2 e pi t A y + - * / ^ ** ( ( ) ) ) [ ] { } , ; = \n \\ ² ⁻ √ ± sin sin( O( o \
                      compose( revert( gamma zeta [1; [( )] _ π − é \u{200B} \0 A( y= A(x)=";

#[test]
fn any_text_gives_terms_or_an_error_with_a_place_in_it() {
    let (mut random, mut answers) = (Random(3), 0);
    for _ in 0..20_000 {
        let text: String = (0..=random.below(7)).map(|_| random.pick(PIECES)).collect();
        match Expression::parse(&text).and_then(|own| own.expand::<BigRational>()?.truncate(2)) {
            Ok(_) => answers += 1,
            Err(error) => assert!(
                error.place().is_none_or(|place| text.get(place.span()).is_some()),
                "{text:?}: {error}"
            ),
        }
    }
    assert!(answers > 1000, "{answers}");
}

#[test]
fn nesting_takes_no_stack() {
    let work = || {
        for (opening, closing) in [("(", ")"), ("sin(", ")"), ("--", ""), ("1^", "")] {
            let nested = |depth: usize| format!("{}x{}", opening.repeat(depth), closing.repeat(depth));
            assert!(
                parsed(&nested(MAX_NESTING / 2 - 1)).expand::<BigRational>().unwrap().truncate(2).is_ok(),
                "{opening}"
            );
            let error = Expression::parse(&nested(MAX_NESTING)).unwrap_err();
            assert!(
                error.kind() == ErrorKind::Syntax && matches!(error.cause(), Error::LimitExceeded { .. })
            );
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn an_error_quotes_its_place() {
    let error = exactly(&("1 + ".repeat(20) + "log(x) + é"), "0", 2).unwrap_err();
    assert_eq!(
        error.to_string().lines().skip(1).collect::<Vec<_>>(),
        ["  …+ 1 + 1 + 1 + 1 + 1 + 1 + 1 + log(x) + é", &format!("{}^^^^^^", " ".repeat(33))]
    );
}
