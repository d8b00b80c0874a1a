//! Diagnostics as text, of bounded size whatever the source is like.

use std::borrow::Cow;

use ariadne::{Color, Fmt};
use hornc_middle::source::{SourceMap, Span};
use serde_json::{Value, json};

use super::{Diagnostic, Label, excerpt};

const MAX_DIAGNOSTICS: usize = 100;
/// Of labels, and of notes, in one diagnostic.
const MAX_REMARKS: usize = 12;
/// In characters.
const MAX_TEXT: usize = 600;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    /// With excerpts of the source.
    #[default]
    Human,
    /// `file:line:column: error[CODE]: message`
    Short,
    /// One object to a line.
    Json,
}

/// Shows diagnostics in their order. Of a flood only the first are shown, and errors take the
/// places before warnings do; a last line counts the rest.
pub fn render(diagnostics: &[Diagnostic], map: &SourceMap, format: Format, color: bool) -> String {
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let mut room = [MAX_DIAGNOSTICS.saturating_sub(errors), MAX_DIAGNOSTICS];
    let mut text = String::new();
    for diagnostic in diagnostics {
        let room = &mut room[usize::from(diagnostic.is_error())];
        if *room == 0 {
            continue;
        }
        *room -= 1;
        let diagnostic = bounded(diagnostic);
        text += &match format {
            Format::Human => human(&diagnostic, map, color),
            Format::Short => {
                let (position, heading) = (map.position(diagnostic.span), heading(&diagnostic));
                format!("{position}: {heading}: {}", diagnostic.message)
            }
            Format::Json => to_json(&diagnostic, map).to_string(),
        };
        text.push('\n');
    }
    if diagnostics.len() > MAX_DIAGNOSTICS {
        let message = format!("{} more not shown", diagnostics.len() - MAX_DIAGNOSTICS);
        text += &match format {
            Format::Human | Format::Short => format!("note: {message}\n"),
            Format::Json => format!("{}\n", json!({ "severity": "note", "message": message })),
        };
    }
    text
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

fn heading(diagnostic: &Diagnostic) -> String {
    format!("{}[{}]", severity(diagnostic), diagnostic.code.as_str())
}

fn human(diagnostic: &Diagnostic, map: &SourceMap, color: bool) -> String {
    let tint = if diagnostic.is_error() { Color::Red } else { Color::Yellow };
    let heading = heading(diagnostic).fg(color.then_some(tint));
    let excerpt = excerpt::draw(diagnostic, map, color.then_some(tint));
    format!("{heading}: {}\n{excerpt}", diagnostic.message)
}

fn to_json(diagnostic: &Diagnostic, map: &SourceMap) -> Value {
    let remark = |span: Span, message: &str| {
        let file = map.file(span.file);
        let (start, end) = (file.line_column(span.start), file.line_column(span.end));
        json!({
            "file": file.name,
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "message": message,
        })
    };
    let mut object = remark(diagnostic.span, &diagnostic.message);
    object["severity"] = json!(severity(diagnostic));
    object["code"] = json!(diagnostic.code.as_str());
    object["labels"] =
        diagnostic.labels.iter().map(|label| remark(label.span, &label.text)).collect();
    object["notes"] = json!(diagnostic.notes);
    object["help"] = json!(diagnostic.help);
    object
}

fn bounded(diagnostic: &Diagnostic) -> Diagnostic {
    let labels = diagnostic.labels.iter().take(MAX_REMARKS);
    Diagnostic {
        code: diagnostic.code,
        span: diagnostic.span,
        message: tidy(&diagnostic.message).replace('\n', " "),
        labels: labels.map(|label| Label { span: label.span, text: tidy(&label.text) }).collect(),
        notes: diagnostic.notes.iter().take(MAX_REMARKS).map(|note| tidy(note)).collect(),
        help: diagnostic.help.as_deref().map(tidy),
    }
}

/// Drops the middle of a long text, and makes what it quotes from the source safe to print.
fn tidy(text: &str) -> String {
    let head = text.char_indices().nth(MAX_TEXT / 2);
    let tail = text.char_indices().nth_back(MAX_TEXT / 2);
    let text = match head.zip(tail) {
        Some(((head, _), (tail, _))) if head < tail => {
            Cow::Owned(format!("{}…{}", &text[..head], &text[tail..]))
        }
        _ => Cow::Borrowed(text),
    };
    text.chars().map(|next| if next == '\n' { next } else { excerpt::printable(next) }).collect()
}
