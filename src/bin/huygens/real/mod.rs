//! The commands on real numbers: `cf` and `approx`.

pub mod approx;
pub mod cf;
mod evaluate;
mod functions;
mod radicals;
mod value;

#[cfg(not(feature = "rug"))]
use huygens::number::BigInt as Integer;
#[cfg(feature = "rug")]
use huygens::rug::Integer;

type Real = huygens::fraction::SimpleFraction<Integer>;

/// A fraction such as `-22/7` in LaTeX.
fn latex_fraction(value: impl ToString) -> String {
    let text: String = value.to_string();
    let magnitude: &str = text.trim_start_matches('-');
    match magnitude.split_once('/') {
        Some((above, below)) => {
            format!("{}\\frac{{{above}}}{{{below}}}", &text[..text.len() - magnitude.len()])
        }
        None => text,
    }
}
