//! Storage for the library's arrays, chosen by the type of their elements.

use hornc_abi::types::{Encoding, TypeHandle};

use crate::heap;
use crate::value::types::{Kind, Type};

/// Zeroed room for `count` elements. The collector skips it unless they may be pointers.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_array_allocate(element: TypeHandle, count: u32) -> *mut u8 {
    let element = Type::of(element);
    let bytes = element.bytes.saturating_mul(count as usize);
    let is_plain = match &element.kind {
        Kind::Int { .. } | Kind::Real | Kind::Char => true,
        Kind::String | Kind::String8 | Kind::Binary | Kind::Address => false,
        Kind::Data(data) => data.shape.encoding == Encoding::Enumeration,
    };
    if is_plain { heap::allocate_data(bytes) } else { heap::allocate(bytes) }
}

/// Whether zero bits are a value of the type, rather than a null pointer or a number out of range.
#[unsafe(no_mangle)]
pub extern "C" fn hornc_array_zero_is_value(element: TypeHandle) -> bool {
    match &Type::of(element).kind {
        Kind::Int { min, max, .. } => (*min..=*max).contains(&0),
        Kind::Real | Kind::Char => true,
        Kind::String | Kind::String8 | Kind::Binary | Kind::Address => false,
        Kind::Data(data) => {
            data.shape.encoding != Encoding::TaggedCell
                && data.shape.functors.iter().any(|it| it.fields.is_empty() && it.tag == 0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::fixtures::{
        ADDRESS, BYTE, COLOUR, FACT, INTEGERS, NEST, REAL, STRING, TREE, with_types,
    };

    #[test]
    fn zero_is_a_value_unless_it_would_be_dereferenced() {
        with_types(|| {
            let is_value = |element| hornc_array_zero_is_value(element);
            assert_eq!([BYTE, REAL, COLOUR, INTEGERS, TREE].map(is_value), [true; 5]);
            assert_eq!([STRING, ADDRESS, FACT, NEST].map(is_value), [false; 4]);
        });
    }
}
