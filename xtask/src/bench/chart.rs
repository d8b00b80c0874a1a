//! The time ratios as an SVG chart: a panel for each comparison, a bar for each benchmark.

use super::results::{Comparison, Results};

const COLUMNS: usize = 2;
const PANEL_WIDTH: usize = 420;
const LINE_HEIGHT: usize = 18;
const LABEL_WIDTH: f64 = 110.0;
const LONGEST_BAR: f64 = 240.0;

pub fn render(results: &Results) -> String {
    let comparisons = results.comparisons();
    let panel_height = (results.benchmarks.len() + 3) * LINE_HEIGHT;
    let (width, height) =
        (COLUMNS * PANEL_WIDTH, comparisons.len().div_ceil(COLUMNS) * panel_height);
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' \
         font-family='sans-serif' font-size='12'>\n<rect width='100%' height='100%' fill='white'/>\n"
    );
    for (index, &(comparison, mean)) in comparisons.iter().enumerate() {
        let (x, y) = (index % COLUMNS * PANEL_WIDTH, index / COLUMNS * panel_height);
        svg += &format!(
            "<g transform='translate({x} {y})'>\n{}</g>\n",
            panel(results, comparison, mean)
        );
    }
    svg + "</svg>\n"
}

fn panel(results: &Results, comparison: Comparison, mean: f64) -> String {
    let rows = results.benchmarks.iter();
    let bars: Vec<(&str, f64)> =
        rows.filter_map(|it| Some((&*it.name, it.ratio(comparison)?))).collect();
    // The scale always reaches 1, where a line marks the peer's time.
    let scale = LONGEST_BAR / bars.iter().map(|&(_, ratio)| ratio).fold(1.0, f64::max);
    let (peer, top, bottom) =
        (LABEL_WIDTH + scale, LINE_HEIGHT + 6, (bars.len() + 1) * LINE_HEIGHT + 6);
    let mut svg = format!(
        "<text x='10' y='{LINE_HEIGHT}' font-weight='bold'>Time, {comparison}: geometric mean {mean:.3}</text>\n\
         <path d='M{peer:.1} {top}V{bottom}' stroke='#bbb'/>\n"
    );
    for (index, (name, ratio)) in bars.into_iter().enumerate() {
        let (y, length) = ((index + 2) * LINE_HEIGHT, ratio * scale);
        svg += &format!(
            "<text x='10' y='{y}'>{name}</text>\
             <rect x='{LABEL_WIDTH}' y='{}' width='{length:.1}' height='12' fill='#3b6ea5'/>\
             <text x='{:.1}' y='{y}'>{ratio:.3}</text>\n",
            y - 10,
            LABEL_WIDTH + length + 4.0
        );
    }
    svg
}
