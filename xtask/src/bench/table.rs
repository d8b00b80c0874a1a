//! The results as Markdown tables, aligned so that they also read well in a terminal.

use super::results::{Comparison, Measurement, Outcome, Results, Row, geometric_mean};
use super::targets::{self, Reading};

type Cells = Vec<String>;

pub fn render(results: &Results, baseline: Option<&Results>) -> String {
    let mut tables = vec![summary(&targets::readings(results))];
    let have_same_entrants = |a: &Row, b: &Row| a.outcomes.keys().eq(b.outcomes.keys());
    for rows in results.benchmarks.chunk_by(have_same_entrants) {
        tables.push(measurements(rows, "CPU time, s", |it| format!("{:.3}", it.seconds)));
        tables.push(measurements(rows, "Peak memory, MB", |it| format!("{:.1}", it.megabytes)));
    }
    if !results.comparisons().is_empty() {
        tables.insert(1, ratios(results, baseline));
    }
    tables.retain(|table| table.len() > 1);
    tables.iter().map(|table| lay_out(table)).collect::<Vec<_>>().join("\n")
}

fn summary(readings: &[Reading]) -> Vec<Cells> {
    let heading = ["Measured", "Result", "Target", "Holds"].map(String::from).into();
    let row = |it: &Reading| {
        let holds = if it.holds() { "yes" } else { "no" };
        vec![it.name.clone(), format!("{:.3}", it.value), it.target.to_string(), holds.into()]
    };
    [heading].into_iter().chain(readings.iter().map(row)).collect()
}

fn measurements(rows: &[Row], title: &str, show: fn(Measurement) -> String) -> Vec<Cells> {
    let cell = |outcome: &Outcome| match *outcome {
        Outcome::Absent => "absent".into(),
        Outcome::Failed => "failed".into(),
        Outcome::Measured(measurement) => show(measurement),
    };
    let entrants = rows[0].outcomes.keys().map(ToString::to_string);
    let rows = rows.iter().map(|row| line(&row.name, row.outcomes.values().map(cell)));
    [line(title, entrants)].into_iter().chain(rows).collect()
}

fn ratios(results: &Results, baseline: Option<&Results>) -> Vec<Cells> {
    // Times from different runs do not compare, but their ratios to a peer do.
    let change = |row: &Row, comparison: Comparison| {
        let before =
            baseline?.benchmarks.iter().find(|it| it.name == row.name && it.size == row.size)?;
        Some(row.ratio(comparison)? / before.ratio(comparison)?)
    };
    let comparisons = results.comparisons();
    let mut table = vec![line("Time ratio", comparisons.iter().map(|(it, _)| it.to_string()))];
    for row in results.benchmarks.iter().filter(|row| row.outcomes.len() > 1) {
        let cell = |&(comparison, _): &(Comparison, f64)| match row.ratio(comparison) {
            Some(ratio) => show_ratio(ratio, change(row, comparison)),
            None => "-".into(),
        };
        table.push(line(&row.name, comparisons.iter().map(cell)));
    }
    let mean = |&(comparison, mean): &(Comparison, f64)| {
        let changes = results.benchmarks.iter().filter_map(|row| change(row, comparison));
        show_ratio(mean, geometric_mean(changes))
    };
    table.push(line("geometric mean", comparisons.iter().map(mean)));
    table
}

fn show_ratio(ratio: f64, change: Option<f64>) -> String {
    let change = change.map(|factor| format!(" ({:+.0}%)", (factor - 1.0) * 100.0));
    format!("{ratio:.3}{}", change.unwrap_or_default())
}

fn line(heading: &str, cells: impl Iterator<Item = String>) -> Cells {
    [heading.to_owned()].into_iter().chain(cells).collect()
}

fn lay_out(table: &[Cells]) -> String {
    let width = |column: usize| table.iter().map(|cells| cells[column].len()).max().unwrap_or(0);
    let rule: Cells = (0..table[0].len())
        .map(|column| "-".repeat(width(column) - 1) + if column == 0 { "-" } else { ":" })
        .collect();
    let mut text = String::new();
    for cells in [&table[0], &rule].into_iter().chain(&table[1..]) {
        text += &format!("| {:<1$} |", cells[0], width(0));
        for (column, cell) in cells.iter().enumerate().skip(1) {
            text += &format!(" {cell:>0$} |", width(column));
        }
        text.push('\n');
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn results(first_seconds: f64) -> Results {
        let measured = |seconds: f64| serde_json::json!({ "seconds": seconds, "megabytes": 2.0 });
        let rows = serde_json::json!([
            { "name": "a", "size": 1, "outcomes": { "visual": measured(first_seconds), "c": measured(2.0) } },
            { "name": "b", "size": 1, "outcomes": { "visual": measured(8.0), "c": measured(1.0) } },
            { "name": "c", "size": 1, "outcomes": { "visual": measured(1.0), "c": "absent" } },
        ]);
        Results::new(serde_json::from_value(rows).unwrap(), Vec::new())
    }

    #[test]
    fn ratios_leave_out_the_absent_and_show_the_change_since_a_baseline() {
        let text = render(&results(1.0), Some(&results(4.0)));
        let expected = "\
| Time ratio     |     visual/c |
| -------------- | -----------: |
| a              | 0.500 (-75%) |
| b              |  8.000 (+0%) |
| c              |            - |
| geometric mean | 2.000 (-50%) |
";
        assert!(text.contains(expected), "{text}");
        assert!(
            text.contains("visual/c, geometric mean |  2.000 | at most 1.5 |    no |"),
            "{text}"
        );
        assert!(text.contains("| c           |  1.000 | absent |"), "{text}");
    }
}
