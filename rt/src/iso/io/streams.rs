//! The built-ins that open, close, choose and describe streams.

use std::fs::OpenOptions;
use std::io::ErrorKind;

use super::choice::Choice;
use super::device::Device;
use super::stream::{Content, Direction, Stream, io_error, stream_id, stream_term, with_streams};
use crate::iso::atoms::known;
use crate::iso::error::{Error, Outcome};
use crate::iso::machine::Machine;
use crate::iso::term::Term;

const PROPERTIES: [(&str, usize); 10] = [
    ("file_name", 1),
    ("mode", 1),
    ("input", 0),
    ("output", 0),
    ("alias", 1),
    ("position", 1),
    ("end_of_stream", 1),
    ("eof_action", 1),
    ("reposition", 1),
    ("type", 1),
];

fn current(machine: &mut Machine, stream: Term, direction: Direction) -> Outcome {
    if !stream.is_var() && stream_id(stream).is_none() {
        return Err(Error::domain("stream", stream));
    }
    let id = with_streams(|streams| streams.directed(None, direction))?;
    Ok(machine.unify(stream, stream_term(id)))
}

pub fn current_input(machine: &mut Machine, stream: Term) -> Outcome {
    current(machine, stream, Direction::Input)
}

pub fn current_output(machine: &mut Machine, stream: Term) -> Outcome {
    current(machine, stream, Direction::Output)
}

pub fn set_input(_: &mut Machine, stream: Term) -> Outcome {
    with_streams(|streams| {
        streams.directed(Some(stream), Direction::Input).map(|id| streams.input = id)
    })?;
    Ok(true)
}

pub fn set_output(_: &mut Machine, stream: Term) -> Outcome {
    with_streams(|streams| {
        streams.directed(Some(stream), Direction::Output).map(|id| streams.output = id)
    })?;
    Ok(true)
}

pub fn open(machine: &mut Machine, file: Term, mode: Term, stream: Term) -> Outcome {
    open_with(machine, file, mode, stream, known::NIL)
}

pub fn open_with(
    machine: &mut Machine,
    file: Term,
    mode: Term,
    stream: Term,
    options: Term,
) -> Outcome {
    if file.is_var() {
        return Err(Error::instantiation());
    }
    let (mode_name, options) = (mode.expect_atom()?, Choice::all(options, "stream_option")?);
    if !stream.is_var() {
        return Err(Error::uninstantiation(stream));
    }
    let path =
        file.as_atom().or(file.as_string()).ok_or_else(|| Error::domain("source_sink", file))?;
    let known_mode = ["read", "write", "append"].into_iter().find(|&known| known == mode_name);
    let mode = known_mode.ok_or_else(|| Error::domain("io_mode", mode))?;
    let (mut content, mut aliases, mut eof_action, mut repositions) =
        (Content::Text, Vec::new(), "error", None);
    for option in &options {
        let refusal = || Error::permission("open", "source_sink", option.whole);
        match option.name {
            "type" if option.one_of(&["text", "binary"])? == "binary" => content = Content::Binary,
            "type" => content = Content::Text,
            "alias"
                if with_streams(|streams| option.atom().map(|it| streams.with_alias(it)))?
                    .is_some() =>
            {
                return Err(refusal());
            }
            "alias" => aliases.push(option.atom()?.to_owned()),
            "eof_action" => eof_action = option.one_of(&["error", "eof_code", "reset"])?,
            "reposition" => repositions = Some((option.flag()?, refusal())),
            "encoding" => _ = option.one_of(&["utf8"])?,
            _ => return Err(option.wrong()),
        }
    }

    let writes = mode == "write";
    let opened = OpenOptions::new()
        .read(mode == "read")
        .write(writes)
        .truncate(writes)
        .append(mode == "append")
        .create(mode != "read")
        .open(path);
    let refusal = || Error::permission("open", "source_sink", file);
    let opened = opened.map_err(|error| {
        if error.kind() == ErrorKind::NotFound {
            Error::existence("source_sink", file)
        } else {
            refusal()
        }
    })?;
    let metadata = opened.metadata().ok();
    let can_reposition = mode != "append" && metadata.as_ref().is_some_and(|it| it.is_file());
    match repositions {
        _ if metadata.is_some_and(|it| it.is_dir()) => return Err(refusal()),
        Some((true, refusal)) if !can_reposition => return Err(refusal),
        _ => {}
    }
    let term = with_streams(|streams| {
        let stream = streams.add(Device::File(opened), mode);
        (stream.content, stream.aliases, stream.eof_action) = (content, aliases, eof_action);
        stream.can_reposition = repositions.map_or(can_reposition, |it| it.0);
        stream.file_name = Some(path.to_owned());
        stream.term()
    });
    Ok(machine.unify(stream, term))
}

pub fn close(machine: &mut Machine, stream: Term) -> Outcome {
    close_with(machine, stream, known::NIL)
}

pub fn close_with(_: &mut Machine, stream: Term, options: Term) -> Outcome {
    let mut is_forced = false;
    for option in Choice::all(options, "close_option")? {
        is_forced =
            if option.name == "force" { option.flag()? } else { return Err(option.wrong()) };
    }
    with_streams(|streams| {
        let id = match streams.find(stream) {
            Err(_) if is_forced && (stream.is_atom() || stream_id(stream).is_some()) => {
                return Ok(true);
            }
            found => found?,
        };
        streams.get(id).flush().or_else(|error| if is_forced { Ok(()) } else { Err(error) })?;
        streams.remove(id);
        Ok(true)
    })
}

pub fn flush_current(_: &mut Machine) -> Outcome {
    with_streams(|streams| streams.get(streams.output).flush()).map(|()| true)
}

pub fn flush_output(_: &mut Machine, stream: Term) -> Outcome {
    with_streams(|streams| {
        streams.directed(Some(stream), Direction::Output).and_then(|id| streams.get(id).flush())
    })
    .map(|()| true)
}

fn is_at_end(stream: &mut Stream) -> Outcome {
    Ok(stream.direction() == Direction::Input
        && (stream.is_past_end || stream.bytes.peek(0).map_err(io_error)?.is_none()))
}

pub fn at_end_of_current(_: &mut Machine) -> Outcome {
    with_streams(|streams| is_at_end(streams.get(streams.input)))
}

pub fn at_end_of_stream(_: &mut Machine, stream: Term) -> Outcome {
    with_streams(|streams| streams.find(stream).and_then(|id| is_at_end(streams.get(id))))
}

pub fn set_stream_position(_: &mut Machine, stream: Term, position: Term) -> Outcome {
    if stream.is_var() || position.is_var() {
        return Err(Error::instantiation());
    }
    let number = |index| {
        position
            .is(Term::atom("$position"), 2)
            .then(|| u64::try_from(position.arg(index).as_i64()?).ok())?
    };
    let (offset, line) =
        number(0).zip(number(1)).ok_or_else(|| Error::domain("stream_position", position))?;
    with_streams(|streams| {
        let found = streams.find(stream).map(|id| streams.get(id))?;
        if !found.can_reposition {
            return Err(Error::permission("reposition", "stream", stream));
        }
        found.flush()?;
        (found.is_past_end, found.line) = (false, line as usize);
        found.bytes.seek(offset).map(|()| true).map_err(io_error)
    })
}

/// The pairs `Stream-Property` that may match.
pub fn stream_properties(
    machine: &mut Machine,
    stream: Term,
    property: Term,
    list: Term,
) -> Outcome {
    let wanted = (property.name().as_atom().unwrap_or_default(), property.arity());
    if !stream.is_var() && !stream.is_atom() && stream_id(stream).is_none() {
        return Err(Error::domain("stream", stream).of("stream_property", 2));
    }
    if !property.is_var() && !PROPERTIES.contains(&wanted) {
        return Err(Error::domain("stream_property", property).of("stream_property", 2));
    }
    let mut pairs = Vec::new();
    with_streams(|streams| {
        let only = streams.find(stream).ok();
        if stream.is_atom() && only.is_none() {
            return Err(Error::domain("stream", stream).of("stream_property", 2));
        }
        for open in
            streams.open.values_mut().filter(|open| stream.is_var() || only == Some(open.id))
        {
            for (name, _) in
                PROPERTIES.into_iter().filter(|&known| property.is_var() || known == wanted)
            {
                let named = if stream.is_var() { open.term() } else { stream };
                pairs.extend(
                    properties(open, name)?
                        .into_iter()
                        .map(|it| Term::compound(known::MINUS, &[named, it])),
                );
            }
        }
        Ok(())
    })?;
    Ok(machine.unify(list, Term::list(&pairs)))
}

fn properties(stream: &mut Stream, name: &str) -> Result<Vec<Term>, Error> {
    let is_input = stream.direction() == Direction::Input;
    // Only a file is looked into: a terminal or a pipe would make the question wait.
    let is_file = matches!(stream.bytes.device, Device::File(_));
    let values = match name {
        "input" | "output" if name == stream.direction().name() => {
            return Ok(vec![Term::atom(name)]);
        }
        "position" => {
            let position = Term::named(
                "$position",
                &[Term::int(stream.bytes.position as i64), Term::count(stream.line)],
            );
            return Ok(vec![Term::named(name, &[position])]);
        }
        "file_name" => stream.file_name.as_deref().into_iter().collect(),
        "mode" => vec![stream.mode],
        "alias" => stream.aliases.iter().map(String::as_str).collect(),
        "end_of_stream" if is_input && stream.is_past_end => vec!["past"],
        "end_of_stream" if is_input => {
            vec![if is_file && is_at_end(stream)? { "at" } else { "not" }]
        }
        "eof_action" => vec![stream.eof_action],
        "reposition" => vec![if stream.can_reposition { "true" } else { "false" }],
        "type" => vec![if stream.content == Content::Text { "text" } else { "binary" }],
        _ => Vec::new(),
    };
    Ok(values.into_iter().map(|value| Term::named(name, &[Term::atom(value)])).collect())
}

pub fn line_count(machine: &mut Machine, stream: Term, line: Term) -> Outcome {
    let found = with_streams(|streams| streams.find(stream).map(|id| streams.get(id).line))?;
    Ok(machine.unify(line, Term::count(found)))
}

pub fn open_memory(machine: &mut Machine, stream: Term) -> Outcome {
    Ok(machine.unify(stream, with_streams(|streams| streams.add(Device::Memory, "write").term())))
}

/// Closes such a stream, and gives what was written to it.
pub fn close_memory(machine: &mut Machine, stream: Term, text: Term) -> Outcome {
    let closed = with_streams(|streams| streams.find(stream).map(|id| streams.remove(id)))?;
    Ok(closed.is_some_and(|closed| {
        machine.unify(text, Term::atom(&String::from_utf8_lossy(&closed.bytes.buffer)))
    }))
}
