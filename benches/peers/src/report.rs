//! The tables, in Markdown.

use std::process::{Command, Output, Stdio};
use std::{env, fs};

use crate::Outcome;
use crate::meter::{Meter, Mode};
use crate::row::Row;

/// The option by which this program asks a new process of itself for one measurement.
pub const ALONE: &str = "--alone";

pub fn measure(row: &Row, length: usize, mode: Mode) -> Meter {
    let mut meter: Meter = Meter::new(mode);
    (row.run)(length, &mut meter);
    meter
}

pub fn table(rows: &[Row], json: Option<&str>) -> Outcome {
    println!("Processor: {}\n", processor());
    println!(
        "| coefficients | work | n | huygens | peer | ratio | target | |\n|---|---|--:|--:|--:|--:|--:|---|"
    );
    let mut results: Vec<(&Row, Meter)> = Vec::new();
    for row in rows {
        let meter: Meter = measure(row, row.length, Mode::Both);
        let verdict: &str = match (meter.agree, meter.ratio() <= row.target) {
            (false, _) => "RESULTS DIFFER ",
            (true, false) => "misses ",
            (true, true) => "",
        };
        let (ours, peer, ratio): (String, String, f64) =
            (duration(meter.ours), duration(meter.peer), meter.ratio());
        let Row { group, work, length, target, .. } = row;
        println!(
            "| {group} | {work} | {length} | {ours} | {peer} | {ratio:.3} | {target} | {verdict}{} |",
            meter.note
        );
        results.push((row, meter));
    }
    println!("\n| coefficients | geometric mean of the ratios |\n|---|--:|");
    for group in results.chunk_by(|(a, _), (b, _)| a.group == b.group) {
        let logarithms: f64 = group.iter().map(|(_, meter)| meter.ratio().ln()).sum();
        println!("| {} | {:.3} |", group[0].0.group, (logarithms / group.len() as f64).exp());
    }
    if let Some(path) = json {
        fs::write(path, as_json(&results))?;
    }
    if results.iter().all(|(_, meter)| meter.agree) { Ok(()) } else { Err("some results differ".into()) }
}

fn as_json(results: &[(&Row, Meter)]) -> String {
    let entry = |(row, meter): &(&Row, Meter)| {
        format!(
            "    {{\"coefficients\": {:?}, \"work\": {:?}, \"n\": {}, \"seconds\": {:e}, \"peer_seconds\": {:e}, \
             \"ratio\": {:.4}, \"target\": {}, \"agree\": {}, \"note\": {:?}}}",
            row.group,
            row.work,
            row.length,
            meter.ours,
            meter.peer,
            meter.ratio(),
            row.target,
            meter.agree,
            meter.note
        )
    };
    let entries: Vec<String> = results.iter().map(entry).collect();
    format!("{{\n  \"processor\": {:?},\n  \"rows\": [\n{}\n  ]\n}}\n", processor(), entries.join(",\n"))
}

/// Each figure comes from one run in a process of its own, so that no side inherits memory or tables.
pub fn growth(rows: &[Row]) -> Outcome {
    println!(
        "| coefficients | work | n | huygens | growth | memory | peer | growth | memory | memory ratio |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    for row in rows {
        let side = |mode: Mode| -> Outcome<(String, f64)> {
            let (before, _) = alone(row, mode, row.length, None)?;
            let (after, peak) = alone(row, mode, 10 * row.length, None)?;
            Ok((format!("{} | ×{:.1} | {:.1} MB", duration(after), after / before, peak / 1e6), peak))
        };
        let ((ours, our_peak), (peer, peer_peak)) = (side(Mode::OursOnce)?, side(Mode::PeerOnce)?);
        println!(
            "| {} | {} | {} | {ours} | {peer} | {:.2} |",
            row.group,
            row.work,
            10 * row.length,
            our_peak / peer_peak
        );
    }
    Ok(())
}

pub fn speed_up(rows: &[Row]) -> Outcome {
    let threads: usize = std::thread::available_parallelism()?.get();
    println!(
        "| coefficients | work | n | 1 thread | {threads} threads | speed-up |\n|---|---|--:|--:|--:|--:|"
    );
    for row in rows {
        let (one, _) = alone(row, Mode::OursElapsed, row.length, Some(1))?;
        let (all, _) = alone(row, Mode::OursElapsed, row.length, Some(threads))?;
        let Row { group, work, length, .. } = row;
        println!(
            "| {group} | {work} | {length} | {} | {} | {:.2} |",
            duration(one),
            duration(all),
            one / all
        );
    }
    Ok(())
}

/// Seconds and peak bytes from a new process.
fn alone(row: &Row, mode: Mode, length: usize, threads: Option<usize>) -> Outcome<(f64, f64)> {
    let output: Output = Command::new(env::current_exe()?)
        .args([ALONE, &row.name(), &format!("{mode:?}"), &length.to_string()])
        .envs(threads.map(|count: usize| ("RAYON_NUM_THREADS", count.to_string())))
        .stderr(Stdio::inherit())
        .output()?;
    let text: String = String::from_utf8(output.stdout)?;
    let (seconds, peak) = text.trim().split_once(' ').ok_or_else(|| format!("{} failed", row.name()))?;
    Ok((seconds.parse()?, peak.parse()?))
}

pub fn answer_alone(rows: &[Row], name: &str, mode: &str, length: usize) -> Outcome {
    let row: &Row = rows.iter().find(|row: &&Row| row.name() == name).ok_or("no such row")?;
    let modes: [Mode; 3] = [Mode::OursOnce, Mode::PeerOnce, Mode::OursElapsed];
    let mode: Mode =
        modes.into_iter().find(|known: &Mode| format!("{known:?}") == mode).ok_or("no such mode")?;
    let meter: Meter = measure(row, length, mode);
    println!("{} {}", meter.ours.min(meter.peer), meter.peak);
    Ok(())
}

/// Three significant digits and a unit.
pub fn duration(seconds: f64) -> String {
    let (value, unit): (f64, &str) = match seconds {
        1.0.. => (seconds, "s"),
        1e-3.. => (seconds * 1e3, "ms"),
        _ => (seconds * 1e6, "µs"),
    };
    format!("{value:.*} {unit}", usize::from(value < 10.0) + usize::from(value < 100.0))
}

fn processor() -> String {
    let info: String = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let name: Option<&str> =
        info.lines().find_map(|line: &str| line.strip_prefix("model name")?.split(':').nth(1));
    let features: Vec<&str> = ["avx2", "avx512f", "avx512ifma"]
        .into_iter()
        .filter(|feature: &&str| info.contains(feature))
        .collect();
    format!("{} ({})", name.unwrap_or("unknown").trim(), features.join(", "))
}
