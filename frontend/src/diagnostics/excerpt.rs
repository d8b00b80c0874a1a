//! Draws the source under a diagnostic, with ariadne.
//!
//! ariadne gets a copy of each file that holds only the labelled lines, cut to a window if they
//! are long. That bounds the output.

use std::collections::BTreeMap;
use std::ops::Range;

use ariadne::{Color, Config, Report, ReportKind, Source};
use hornc_middle::source::{FileId, SourceFile, SourceMap, Span};
use indexmap::IndexMap;

use super::{Diagnostic, Label};

/// How many characters of a line are shown before and after the start of its first label.
const WINDOW: usize = 120;
/// Ends our own `file:line:column`. What ariadne appends counts columns in the copy.
const END_OF_TITLE: char = '\0';

/// What to print for a character that would break a line or steer the terminal.
pub fn printable(character: char) -> char {
    match character {
        '\t' => character,
        '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// `tint` is the colour of the primary label, if colours are wanted.
pub fn draw(diagnostic: &Diagnostic, map: &SourceMap, tint: Option<Color>) -> String {
    let unlabelled = Label { span: diagnostic.span, text: "here".to_owned() };
    let (primary, others): (Vec<&Label>, Vec<&Label>) =
        diagnostic.labels.iter().partition(|label| label.span == diagnostic.span);
    let primary = if primary.is_empty() { vec![&unlabelled] } else { primary };
    let mut by_file: IndexMap<FileId, Vec<&Label>> = IndexMap::new();
    for label in primary.into_iter().chain(others) {
        by_file.entry(label.span.file).or_default().push(label);
    }

    let title = |span: Span| format!("{}{END_OF_TITLE}", map.position(span));
    let mut report = Report::build(ReportKind::Error, (title(diagnostic.span), 0..0))
        .with_config(Config::new().with_color(tint.is_some()));
    let mut sources = Vec::new();
    let mut order = 0..;
    for (file, labels) in by_file {
        let title = title(labels[0].span);
        let extract = Extract::new(map.file(file), &labels);
        for (label, range) in extract.labels {
            let color = tint.filter(|_| label.span == diagnostic.span).unwrap_or(Color::Blue);
            let label = ariadne::Label::new((title.clone(), range)).with_message(&label.text);
            report.add_label(label.with_color(color).with_order(order.next().unwrap_or_default()));
        }
        for label in extract.out_of_view {
            report.add_note(format!("{}: {}", map.position(label.span), label.text));
        }
        sources.push((title, Source::from(extract.text)));
    }
    report.with_notes(&diagnostic.notes);
    report.with_helps(&diagnostic.help);

    let cache = ariadne::FnCache::new(|_: &String| Err::<String, ()>(()));
    let mut drawn = Vec::new();
    let written =
        report.finish().write(cache.with_sources(sources.into_iter().collect()), &mut drawn);
    written.expect("writing to a vector cannot fail");
    // The first line is ariadne's own heading.
    String::from_utf8_lossy(&drawn).lines().skip(1).map(without_copied_position).collect()
}

fn without_copied_position(line: &str) -> String {
    match line.split_once(END_OF_TITLE) {
        Some((title, rest)) => format!("{title} {}\n", rest.split_once(' ').unwrap_or_default().1),
        None => format!("{}\n", line.trim_end()),
    }
}

/// A file up to its last labelled line, with the other lines left empty.
struct Extract<'a> {
    text: String,

    /// In the order of the text, with ranges in characters that end with their first line.
    labels: Vec<(&'a Label, Range<usize>)>,
    out_of_view: Vec<&'a Label>,
}

impl<'a> Extract<'a> {
    fn new(file: &SourceFile, labels: &[&'a Label]) -> Self {
        let mut by_line: BTreeMap<usize, Vec<&Label>> = BTreeMap::new();
        for &label in labels {
            by_line
                .entry(file.line_column(label.span.start).line as usize)
                .or_default()
                .push(label);
        }

        let mut extract =
            Extract { text: String::new(), labels: Vec::new(), out_of_view: Vec::new() };
        let mut next_line = 1;
        for (line, labels) in by_line {
            extract.text += &"\n".repeat(line - next_line);
            extract.add_line(&file.text, &labels);
            next_line = line + 1;
        }
        extract.labels.sort_by_key(|(_, range)| range.start);
        extract
    }

    fn add_line(&mut self, source: &str, labels: &[&'a Label]) {
        let boundary = |offset: u32| source.floor_char_boundary(offset as usize);
        let centre = boundary(labels[0].span.start);
        let extent = |characters: &mut dyn Iterator<Item = char>| {
            characters
                .take_while(|&next| next != '\n')
                .take(WINDOW)
                .map(char::len_utf8)
                .sum::<usize>()
        };
        let start = centre - extent(&mut source[..centre].chars().rev());
        let end = centre + extent(&mut source[centre..].chars());
        if !source[..start].is_empty() && !source[..start].ends_with('\n') {
            self.text.push('…');
        }
        let offset = self.text.chars().count();
        self.text.extend(source[start..end].chars().map(printable));
        // A label at the very end needs a character to point at.
        self.text += if source[end..].starts_with(|next| next != '\n') { "…\n" } else { " \n" };

        let position = |at: usize| offset + source[start..at].chars().count();
        for &label in labels {
            let from = boundary(label.span.start);
            if !(start..=end).contains(&from) {
                self.out_of_view.push(label);
                continue;
            }
            let shown = source[from..boundary(label.span.end).clamp(from, end)].trim_end();
            let first = position(from);
            self.labels.push((label, first..first + shown.chars().count().max(1)));
        }
    }
}
