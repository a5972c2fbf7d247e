//! Time against length on logarithmic axes, as SVG: one panel for each type.

use std::fmt::Write;

use crate::Outcome;
use crate::meter::{Meter, Mode};
use crate::report::measure;
use crate::row::Row;

const COLUMNS: usize = 3;
const WIDTH: f64 = 320.0;
const HEIGHT: f64 = 250.0;
/// The edges of the plotting area within a panel.
const LEFT: f64 = 56.0;
const RIGHT: f64 = WIDTH - 16.0;
const TOP: f64 = 32.0;
const BOTTOM: f64 = HEIGHT - 36.0;
/// The lengths drawn, in thousandths of the row's own.
const STEPS: [usize; 6] = [10, 30, 100, 300, 1000, 2000];
const SIDES: [(&str, &str); 2] = [("huygens", "#0072b2"), ("FLINT", "#d55e00")];

pub fn draw(rows: &[Row]) -> Outcome<String> {
    let (width, height): (f64, f64) =
        (WIDTH * rows.len().min(COLUMNS) as f64, HEIGHT * rows.len().div_ceil(COLUMNS) as f64);
    let mut svg: String = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' font-family='sans-serif' \
         font-size='11'>\n<rect width='100%' height='100%' fill='white'/>\n"
    );
    for (index, row) in rows.iter().enumerate() {
        let mut points: Vec<[f64; 3]> = Vec::new();
        for length in STEPS.map(|step: usize| (row.length * step / 1000).max(2)) {
            let meter: Meter = measure(row, length, Mode::Both);
            if !meter.agree {
                return Err(format!("{} differs at length {length}", row.name()).into());
            }
            points.push([length as f64, meter.ours, meter.peer].map(f64::log10));
        }
        let (x, y): (f64, f64) = (WIDTH * (index % COLUMNS) as f64, HEIGHT * (index / COLUMNS) as f64);
        writeln!(svg, "<g transform='translate({x} {y})'>")?;
        panel(&mut svg, row, &points)?;
        svg += "</g>\n";
    }
    Ok(svg + "</svg>\n")
}

/// Each point is the logarithm of a length and of the two times.
fn panel(svg: &mut String, row: &Row, points: &[[f64; 3]]) -> Outcome {
    let times = || points.iter().flat_map(|point: &[f64; 3]| [point[1], point[2]]);
    let (least, most): (f64, f64) =
        (times().fold(f64::MAX, f64::min).floor(), times().fold(f64::MIN, f64::max).ceil());
    let (first, last): (f64, f64) = (points[0][0], points[points.len() - 1][0]);
    let across = |value: f64| LEFT + (value - first) / (last - first) * (RIGHT - LEFT);
    let up = |value: f64| BOTTOM - (value - least) / (most - least) * (BOTTOM - TOP);

    let title: String = format!("{}: {}", row.group, row.work).replace('&', "&amp;").replace('<', "&lt;");
    writeln!(svg, "<text x='{LEFT}' y='20' font-weight='bold'>{title}</text>")?;
    for power in least as i32..=most as i32 {
        let y: f64 = up(power.into());
        let unit: i32 = power.div_euclid(3).clamp(-3, 0);
        let label: String =
            format!("{} {}", 10_f64.powi(power - 3 * unit), ["s", "ms", "µs", "ns"][-unit as usize]);
        writeln!(svg, "<path d='M{LEFT} {y:.1}H{RIGHT}' stroke='#ddd'/>")?;
        writeln!(svg, "<text x='{}' y='{:.1}' text-anchor='end'>{label}</text>", LEFT - 5.0, y + 4.0)?;
    }
    for power in first.ceil() as u32..=last as u32 {
        let x: f64 = across(power.into());
        writeln!(svg, "<path d='M{x:.1} {TOP}V{BOTTOM}' stroke='#ddd'/>")?;
        writeln!(
            svg,
            "<text x='{x:.1}' y='{}' text-anchor='middle'>n = {}</text>",
            BOTTOM + 16.0,
            10_u64.pow(power)
        )?;
    }
    for (side, (name, colour)) in SIDES.into_iter().enumerate() {
        let place = |point: &[f64; 3]| format!("{:.1},{:.1}", across(point[0]), up(point[1 + side]));
        let line: String = points.iter().map(place).collect::<Vec<String>>().join(" ");
        writeln!(svg, "<polyline points='{line}' fill='none' stroke='{colour}' stroke-width='2'/>")?;
        writeln!(
            svg,
            "<text x='{}' y='{}' fill='{colour}'>{name}</text>",
            LEFT + 8.0,
            TOP + 28.0 - 14.0 * side as f64
        )?;
    }
    Ok(())
}
