//! Draws the error of a Taylor polynomial of log(1 + x) beside that of the Padé approximant from the same terms.
//!
//! `cargo run --example taylor_and_pade > docs/taylor-and-pade.svg`

use huygens::Result;
use huygens::approximant::Approximant;
use huygens::prelude::*;

const DEGREE: usize = 5;
const LAST_X: f64 = 4.0;
/// The powers of ten at the bottom and the top of the plot.
const DECADES: (i32, i32) = (-14, 6);

fn main() -> Result<()> {
    let series: Series<f64> = (Series::<f64>::x() + 1).log();
    let taylor: Approximant<f64> = series.pade(2 * DEGREE, 0)?;
    let pade: Approximant<f64> = series.pade(DEGREE, DEGREE)?;

    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 400" font-family="sans-serif" font-size="13">"#
    );
    println!(r#"<rect width="640" height="400" fill="white"/>"#);
    label(
        (60.0, 24.0),
        "start",
        "black",
        &format!("Error in log(1 + x), from the terms up to x^{}", 2 * DEGREE),
    );
    axes();
    curve(&taylor, "#c0392b", "Taylor polynomial")?;
    curve(&pade, "#1f5fa8", &format!("Padé [{DEGREE}/{DEGREE}]"))?;
    println!("</svg>");
    Ok(())
}

/// Where the error 10^`decade` at `x` is drawn.
fn place(x: f64, decade: f64) -> (f64, f64) {
    let (bottom, top): (f64, f64) = (DECADES.0.into(), DECADES.1.into());
    (60.0 + 560.0 * x / LAST_X, 360.0 - 320.0 * (decade - bottom) / (top - bottom))
}

fn label((left, down): (f64, f64), anchor: &str, colour: &str, text: &str) {
    println!(r#"<text x="{left:.0}" y="{down:.0}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#);
}

fn line(points: &[(f64, f64)], colour: &str, width: u32) {
    let points: Vec<String> = points.iter().map(|(left, down)| format!("{left:.1},{down:.1}")).collect();
    println!(
        r#"<polyline points="{}" fill="none" stroke="{colour}" stroke-width="{width}"/>"#,
        points.join(" ")
    );
}

fn axes() {
    for decade in (DECADES.0 + 2..=DECADES.1).step_by(4) {
        let (left, down) = place(0.0, decade.into());
        line(&[(left, down), place(LAST_X, decade.into())], "#ddd", 1);
        label((left - 8.0, down + 4.0), "end", "#555", &format!("1e{decade}"));
    }
    for x in (0..=LAST_X as u32).map(f64::from) {
        let (left, down) = place(x, DECADES.0.into());
        line(&[(left, down), place(x, DECADES.1.into())], "#ddd", 1);
        label((left, down + 20.0), "middle", "#555", &format!("x = {x}"));
    }
}

fn curve(approximant: &Approximant<f64>, colour: &str, name: &str) -> Result<()> {
    let mut points: Vec<(f64, f64)> = Vec::new();
    for x in (1..=160).map(|step: i32| LAST_X * f64::from(step) / 160.0) {
        let decade: f64 = (approximant.value_at(&x)? - x.ln_1p()).abs().log10();
        if decade >= f64::from(DECADES.0) {
            points.push(place(x, decade));
        }
    }
    line(&points, colour, 2);
    if let Some((left, down)) = points.last() {
        label((left - 8.0, down + 36.0), "end", colour, name);
    }
    Ok(())
}
