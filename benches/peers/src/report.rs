//! The tables, in Markdown.

use std::process::{Command, Output, Stdio};
use std::{env, fs};

use crate::Outcome;
use crate::families::SHORT;
use crate::meter::{Meter, Mode};
use crate::row::Row;

/// The option by which this program asks a new process of itself for one measurement.
pub const ALONE: &str = "--alone";

/// How the option starts that draws the rows from the families.
pub const SEED: &str = "--seed=";

pub fn measure(row: &Row, length: usize, mode: Mode) -> Meter {
    let mut meter: Meter = Meter::new(mode);
    (row.run)(length, &mut meter);
    meter
}

pub fn table(rows: &[Row], json: Option<&str>) -> Outcome {
    let cap: String =
        env::var("HUYGENS_SIMD").map_or_else(|_| String::new(), |cap| format!(", capped at {cap}"));
    println!("Processor: {}{cap}\n", processor());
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
    summarise(&results);
    if let Some(path) = json {
        fs::write(path, as_json(&results))?;
    }
    if results.iter().all(|(_, meter)| meter.agree) { Ok(()) } else { Err("some results differ".into()) }
}

/// The geometric mean of some ratios, and how many of them are above 1.
fn mean_and_lost(ratios: impl Iterator<Item = f64>) -> String {
    let ratios: Vec<f64> = ratios.collect();
    let logarithms: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    let lost: usize = ratios.iter().filter(|ratio| **ratio > 1.0).count();
    match ratios.len() {
        0 => " | ".to_owned(),
        count => format!("{:.2} | {lost} of {count}", (logarithms / count as f64).exp()),
    }
}

fn summarise(results: &[(&Row, Meter)]) {
    println!("\n| coefficients | short | lost | long | lost | all | lost |\n|---|--:|--:|--:|--:|--:|--:|");
    let groups = results.chunk_by(|(a, _), (b, _)| a.group == b.group).map(|group| (group[0].0.group, group));
    for (name, group) in groups.chain([("**all**", results)]) {
        let cells = [0..=SHORT, SHORT + 1..=usize::MAX, 0..=usize::MAX].map(|lengths| {
            let rows = group.iter().filter(|(row, _)| lengths.contains(&row.length));
            mean_and_lost(rows.map(|(_, meter)| meter.ratio()))
        });
        println!("| {name} | {} |", cells.join(" | "));
    }
    let mut worst: Vec<&(&Row, Meter)> = results.iter().collect();
    worst.sort_by(|(_, a), (_, b)| b.ratio().total_cmp(&a.ratio()));
    let missed: usize = results.iter().filter(|(row, meter)| meter.ratio() > row.target).count();
    println!("\n{missed} of {} rows miss their target. The worst:\n", results.len());
    worst.iter().take(10).for_each(|(row, meter)| println!("- {:.2}: {}", meter.ratio(), row.name()));
}

/// The peak memory of each side, from one run in a process of its own.
pub fn memory(rows: &[Row]) -> Outcome {
    println!("| coefficients | work | n | huygens | peer | ratio |\n|---|---|--:|--:|--:|--:|");
    for row in rows {
        let [ours, peer] = [Mode::OursOnce, Mode::PeerOnce].map(|mode| alone(row, mode, row.length, None));
        let (ours, peer, Row { group, work, length, .. }) = (ours?.1 / 1e6, peer?.1 / 1e6, row);
        println!("| {group} | {work} | {length} | {ours:.1} MB | {peer:.1} MB | {:.2} |", ours / peer);
    }
    Ok(())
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
        // Taking turns evens out the other load on the machine.
        let (mut one, mut all): (f64, f64) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..3 {
            one = one.min(alone(row, Mode::OursElapsed, row.length, Some(1))?.0);
            all = all.min(alone(row, Mode::OursElapsed, row.length, Some(threads))?.0);
        }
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
        .args(env::args().skip(1).take_while(|argument| argument.starts_with(SEED)))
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
