//! Reads values from text, led by their type. docs/stored-data.md gives the syntax.

mod functor;
mod literal;
mod scanner;

use hornc_abi::types::Role;

use self::functor::Arities;
pub use self::scanner::{Position, Scanner, Source, push_code};
use super::build::{Slot, Slots, build};
use super::types::{Data, Functor, Kind, Type, fold_name};
use crate::failure::{Cause, Failure, Outcome};

/// The bits of the value that all of `text` spells.
pub fn parse(ty: &'static Type, text: &[u16]) -> Outcome<u64> {
    build(ty, |slot| parse_into(slot, text))
}

fn parse_into(slot: Slot, mut text: &[u16]) -> Outcome {
    let mut scanner = Scanner::new(&mut text, Position::START);
    Reader::new(&mut scanner).read(slot)?;
    scanner.skip_blanks()?;
    match scanner.peek() {
        None => Ok(()),
        Some(_) => Err(scanner.expected(Cause::InvalidTerm, "nothing more")),
    }
}

impl Scanner<'_> {
    /// The bits of the next term, or nothing if only blanks are left. Reads nothing after the term.
    pub fn term(&mut self, ty: &'static Type) -> Outcome<Option<u64>> {
        self.skip_blanks()?;
        self.peek().map(|_| build(ty, |slot| Reader::new(self).read(slot))).transpose()
    }

    /// The line and the bits of the next fact, or nothing if only blanks and headers are left.
    /// The last fact on a line needs no full stop, as in the files of Visual Prolog 5.
    pub fn fact(&mut self, ty: &'static Type) -> Outcome<Option<(u32, u64)>> {
        self.skip_blanks()?;
        while matches!(self.peek(), Some('c' | 'C')) && self.attempt(Scanner::header) {}
        let line = self.at.line;
        let Some(bits) = self.term(ty)? else { return Ok(None) };
        let end = self.at;
        if !self.skip_token('.')? && self.at.line == end.line && self.peek().is_some() {
            return Err(self.error(end, Cause::ExpectedChar, "expected `.` after the fact"));
        }
        Ok(Some((line, bits)))
    }

    /// The word `clauses`, unless it names a fact.
    fn header(&mut self) -> bool {
        fold_name(&self.word()) == "clauses"
            && self.skip_blanks().is_ok()
            && !matches!(self.peek(), Some('(' | '.'))
    }
}

/// A bracket that is not yet closed.
enum Open {
    Term(&'static Functor, Slots),
    /// Holds the slot of the list's tail.
    List(&'static Data, Slot),
    /// A list whose tail follows a bar.
    Tail,
}

struct Reader<'s, 'a> {
    scanner: &'s mut Scanner<'a>,
    open: Vec<Open>,
    arities: Arities,
}

impl<'s, 'a> Reader<'s, 'a> {
    fn new(scanner: &'s mut Scanner<'a>) -> Self {
        Reader { scanner, open: Vec::new(), arities: Arities::default() }
    }

    fn read(&mut self, root: Slot) -> Outcome {
        let mut next = Some(root);
        loop {
            next = match next {
                Some(slot) => self.start(slot)?,
                None => match self.open.pop() {
                    Some(open) => self.resume(open)?,
                    None => return Ok(()),
                },
            };
        }
    }

    /// Reads a value up to its first part, whose slot it returns; or all of it, if it has no parts.
    fn start(&mut self, slot: Slot) -> Outcome<Option<Slot>> {
        let scanner = &mut *self.scanner;
        scanner.skip_blanks()?;
        match &slot.ty.kind {
            Kind::Int { .. } => scanner.integer(slot)?,
            Kind::Real => scanner.real(slot)?,
            Kind::Char => scanner.character(slot)?,
            Kind::String => scanner.string(slot)?,
            Kind::String8 => scanner.string8(slot)?,
            Kind::Binary => scanner.binary(slot)?,
            Kind::Data(data) if data.shape.role == Role::List => {
                return self.start_list(slot, data);
            }
            Kind::Data(data) if data.shape.role == Role::Plain => {
                return self.start_term(slot, data);
            }
            Kind::Data(_) | Kind::Address => {
                let what = "an object, a predicate, a pointer or an `any` cannot be read";
                return Err(scanner.error(scanner.at, Cause::WrongType, what));
            }
        }
        Ok(None)
    }

    fn start_list(&mut self, slot: Slot, list: &'static Data) -> Outcome<Option<Slot>> {
        if !self.scanner.skip('[') {
            return Err(self.scanner.expected(Cause::ExpectedChar, "a list in `[` and `]`"));
        }
        let is_empty = self.scanner.skip_token(']')?;
        Ok(self.extend_list(slot, list, !is_empty))
    }

    /// Ends the list in `tail`, or adds a cell and returns the slot of its head.
    fn extend_list(&mut self, tail: Slot, list: &'static Data, goes_on: bool) -> Option<Slot> {
        let mut slots = tail.set_functor(list, &list.functors()[usize::from(goes_on)]);
        let (head, tail) = slots.next().zip(slots.next())?;
        self.open.push(Open::List(list, tail));
        Some(head)
    }

    fn start_term(&mut self, slot: Slot, data: &'static Data) -> Outcome<Option<Slot>> {
        let is_outermost = self.open.is_empty();
        let (functor, is_open) =
            self.scanner.functor(slot.ty, data, is_outermost, &mut self.arities)?;
        let slots = slot.set_functor(data, functor);
        if is_open && !self.scanner.skip_token(')')? {
            self.next_field(functor, slots)
        } else {
            self.supply_defaults(functor, slots).map(|()| None)
        }
    }

    /// Reads what follows a part: a comma and then the next part's slot, or the closing bracket.
    fn resume(&mut self, open: Open) -> Outcome<Option<Slot>> {
        let scanner = &mut *self.scanner;
        scanner.skip_blanks()?;
        let takes = |c| match open {
            Open::Term(..) => matches!(c, ',' | ')'),
            Open::List(..) => matches!(c, ',' | ']' | '|'),
            Open::Tail => c == ']',
        };
        match (scanner.take(takes), open) {
            (Some(','), Open::Term(functor, slots)) => self.next_field(functor, slots),
            (Some(_), Open::Term(functor, slots)) => {
                self.supply_defaults(functor, slots).map(|()| None)
            }
            (Some('|'), Open::List(_, tail)) => {
                self.open.push(Open::Tail);
                Ok(Some(tail))
            }
            (Some(c), Open::List(list, tail)) => Ok(self.extend_list(tail, list, c == ',')),
            (Some(_), Open::Tail) => Ok(None),
            (None, open) => {
                let wanted = match open {
                    Open::Term(_, slots) if slots.len() == 0 => "`)`",
                    Open::Term(..) => "`,`",
                    Open::List(..) => "`,` or `]`",
                    Open::Tail => "`]`",
                };
                Err(scanner.expected(Cause::ExpectedChar, wanted))
            }
        }
    }

    fn next_field(&mut self, functor: &'static Functor, mut slots: Slots) -> Outcome<Option<Slot>> {
        let slot = slots.next().ok_or_else(|| self.miscounted(functor, "more"))?;
        self.open.push(Open::Term(functor, slots));
        Ok(Some(slot))
    }

    fn supply_defaults(&mut self, functor: &Functor, slots: Slots) -> Outcome {
        let given = functor.fields.len() - slots.len();
        for (slot, field) in slots.zip(&functor.shape.fields[given..]) {
            let Some(default) = &field.default else {
                return Err(self.miscounted(functor, &given.to_string()));
            };
            parse_into(slot, &default.encode_utf16().collect::<Vec<_>>())?;
        }
        Ok(())
    }

    fn miscounted(&self, functor: &Functor, given: &str) -> Failure {
        let (name, arity) = (&functor.shape.name, functor.fields.len());
        let plural = if arity == 1 { "" } else { "s" };
        let message = format!("`{name}` takes {arity} argument{plural}, but has {given}");
        self.scanner.error(self.scanner.at, Cause::ExpectedChar, &message)
    }
}
