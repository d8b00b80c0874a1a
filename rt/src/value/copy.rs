//! Copies values that lie in memory which someone else may free or change.

use hornc_abi::types::TypeHandle;

use super::Value;
use super::build::{Slot, Slots, build};
use super::types::Kind;
use super::view::{Fields, View};
use super::walk::Walk;
use crate::failure::Outcome;

/// The bits of a copy on our own heap. Addresses, and null of any type, stay as they are.
///
/// # Safety
/// `bits` hold a value of type `ty`, with no `any` in it.
#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_value_copy(ty: TypeHandle, bits: u64) -> u64 {
    // SAFETY: the bits are a value of the type. If the value is on our heap, its address stays on the stack.
    let original = unsafe { Value::new(ty, bits) };
    let copied = build(original.ty, |slot| fill(slot, original)).ok();
    std::hint::black_box(bits);
    copied.expect("text that ends at a zero holds none")
}

fn fill(mut slot: Slot, mut value: Value) -> Outcome {
    let (mut slots, mut values) = (Walk::<Slots>::new(), Walk::<Fields>::new());
    loop {
        match ((value.bits() != 0).then(|| value.view()), &value.ty.kind) {
            (Some(View::String(units)), _) => slot.set_string(units)?,
            (Some(View::String8(bytes)), _) => slot.set_string8(bytes)?,
            (Some(View::Binary(bytes)), _) => slot.set_binary(bytes),
            // SAFETY: the slot is for the same field as the value came from.
            (Some(View::Address(address)), _) => unsafe { slot.set_address(address) },
            (Some(View::Cons(fields)), Kind::Data(data)) => {
                slots.enter(slot.set_functor(data, &data.functors()[1]));
                values.enter(fields);
            }
            (Some(View::Term(functor, fields)), Kind::Data(data)) => {
                slots.enter(slot.set_functor(data, functor));
                values.enter(fields);
            }
            _ => slot.set_bits(value.bits()),
        }
        let Some(next) = slots.next_part().zip(values.next_part()) else { return Ok(()) };
        (slot, value) = next;
    }
}
