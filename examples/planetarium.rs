//! The gears of Saturn in the planetarium that Christiaan Huygens designed in 1680.
//!
//! Saturn takes 77708431/2640858 years for one orbit, and nobody can cut a wheel with 77 million teeth.

use huygens::prelude::*;

fn main() -> huygens::Result<()> {
    let years: SimpleFraction = SimpleFraction::from_ratio(77_708_431, 2_640_858)?;
    println!("One orbit of Saturn takes {years} years.");

    for teeth in [100, 300, 2000] {
        let gears: BigRational = years.closest(&Constraints::new().max_numerator(teeth))?.into_value();
        let error: SimpleFraction = SimpleFraction::from_exact(&gears)? - &years;
        println!("With at most {teeth:4} teeth: {gears}, off by {} years an orbit.", error.to_decimal(6)?);
    }
    Ok(())
}
