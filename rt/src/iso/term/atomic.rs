//! The atomic terms other than atoms: small integers, and boxes for numbers, strings and opaque data.

use std::slice;

use dashu_int::{IBig, Sign, UBig, Word};
use hornc_abi::actor::box_words;
use hornc_abi::term::{TAG_BITS, kind, tag};

use super::Term;
use crate::heap;

#[repr(C)]
struct BoxHeader {
    kind: u32,
    words: u32,
}

impl Term {
    pub fn is_integer(self) -> bool {
        self.tag() == tag::INT || matches!(self.box_kind(), Some(kind::POSITIVE | kind::NEGATIVE))
    }

    pub fn is_number(self) -> bool {
        self.tag() == tag::INT || self.box_kind().is_some_and(|kind| kind < kind::OPAQUE)
    }

    pub fn is_negative_integer(self) -> bool {
        self.as_small().is_some_and(|value| value < 0) || self.box_kind() == Some(kind::NEGATIVE)
    }

    #[inline]
    pub fn int(value: i64) -> Term {
        if (Term::MIN_SMALL as i64..=Term::MAX_SMALL as i64).contains(&value) {
            return Term((value << TAG_BITS) as usize);
        }
        let kind = if value < 0 { kind::NEGATIVE } else { kind::POSITIVE };
        Term::boxed(kind, &[value.unsigned_abs()])
    }

    /// A length, an index or a code.
    pub fn count(value: usize) -> Term {
        Term::int(value as i64)
    }

    pub fn integer(value: &IBig) -> Term {
        if let Ok(value) = i64::try_from(value) {
            return Term::int(value);
        }
        let (sign, words) = value.as_sign_words();
        let kind = if sign == Sign::Negative { kind::NEGATIVE } else { kind::POSITIVE };
        Term::boxed(kind, words)
    }

    #[inline]
    pub fn as_small(self) -> Option<isize> {
        (self.tag() == tag::INT).then_some(self.0 as isize >> TAG_BITS)
    }

    /// The value of an integer that fits, small or not.
    pub fn as_i64(self) -> Option<i64> {
        match self.as_small() {
            Some(value) => Some(value as i64),
            None => self.to_integer()?.try_into().ok(),
        }
    }

    pub fn to_integer(self) -> Option<IBig> {
        let sign = match self.box_kind() {
            Some(kind::POSITIVE) => Sign::Positive,
            Some(kind::NEGATIVE) => Sign::Negative,
            _ => return self.as_small().map(IBig::from),
        };
        // SAFETY: every target is little-endian, and a `Word` divides a `u64`.
        let (_, words, _) = unsafe { self.payload().1.align_to::<Word>() };
        Some(IBig::from_parts(sign, UBig::from_words(words)))
    }

    pub fn float(value: f64) -> Term {
        Term::boxed(kind::FLOAT, &[value])
    }

    #[inline]
    pub fn as_float(self) -> Option<f64> {
        (self.box_kind() == Some(kind::FLOAT)).then(|| f64::from_bits(self.payload().1[0]))
    }

    pub fn string(text: &str) -> Term {
        Term::boxed(kind::STRING, &box_words(text.as_bytes()))
    }

    pub fn as_string(self) -> Option<&'static str> {
        // SAFETY: the compiler and `Term::string` make strings from `str`s only.
        self.counted_bytes(kind::STRING).map(|bytes| unsafe { str::from_utf8_unchecked(bytes) })
    }

    /// Only Actor Prolog has binaries.
    pub fn binary(bytes: &[u8]) -> Term {
        Term::boxed(kind::BINARY, &box_words(bytes))
    }

    pub fn as_binary(self) -> Option<&'static [u8]> {
        self.counted_bytes(kind::BINARY)
    }

    #[inline]
    fn counted_bytes(self, kind: u32) -> Option<&'static [u8]> {
        let words = (self.box_kind() == Some(kind)).then(|| self.payload().1)?;
        // SAFETY: the first word of a string or a binary counts the bytes that follow it in the box.
        Some(unsafe { slice::from_raw_parts(words[1..].as_ptr().cast(), words[0] as usize) })
    }

    /// Moves plain data, which may hold terms and pointers to cells, into a scanned cell.
    pub fn opaque<T: Copy>(data: T) -> Term {
        const { assert!(align_of::<T>() <= size_of::<BoxHeader>()) };
        let cell = heap::allocate(size_of::<BoxHeader>() + size_of::<T>()).cast::<BoxHeader>();
        // SAFETY: the new cell has room for the header and the data.
        unsafe {
            cell.write(BoxHeader { kind: kind::OPAQUE, words: 0 });
            cell.add(1).cast::<T>().write(data);
        }
        Term::tagged(cell, tag::BOX)
    }

    /// Where [`Term::opaque`] put its data. Storing a pointer there needs [`heap::record_store`].
    pub fn opaque_data<T>(self) -> *mut T {
        assert_eq!(self.box_kind(), Some(kind::OPAQUE));
        self.cell::<BoxHeader>().wrapping_add(1).cast()
    }

    fn boxed<T: Copy>(kind: u32, data: &[T]) -> Term {
        let words = size_of_val(data).div_ceil(size_of::<u64>());
        let cell = heap::allocate_data((1 + words) * size_of::<u64>()).cast::<BoxHeader>();
        // SAFETY: the new cell has room for the header and the data.
        unsafe {
            cell.cast::<u64>().add(words).write(0);
            cell.write(BoxHeader { kind, words: words as u32 });
            cell.add(1).cast::<T>().copy_from_nonoverlapping(data.as_ptr(), data.len());
        }
        Term::tagged(cell, tag::BOX)
    }

    pub(crate) fn box_kind(self) -> Option<u32> {
        (self.tag() == tag::BOX).then(|| self.payload().0)
    }

    /// A box's kind and words. Two numbers are identical if these are equal.
    pub fn payload(self) -> (u32, &'static [u64]) {
        assert_eq!(self.tag(), tag::BOX);
        let header = self.cell::<BoxHeader>();
        // SAFETY: a box is a header and as many words as it says.
        unsafe {
            ((*header).kind, slice::from_raw_parts(header.add(1).cast(), (*header).words as usize))
        }
    }

    /// Whether two terms, of which one at least is atomic, are identical.
    #[inline]
    pub fn same_constant(self, other: Term) -> bool {
        self == other
            || (self.tag() == tag::BOX
                && other.tag() == tag::BOX
                && self.box_kind() != Some(kind::OPAQUE)
                && self.payload() == other.payload())
    }
}
