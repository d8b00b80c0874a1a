//! The rules by which numbers of different domains meet.

use hornc_middle::mir::{IntType, RealType};

use super::types::{RealDomain, Scalar};

/// The smallest standard type of at least `bits` that holds a range; signed if that is enough.
pub fn holding(min: i128, max: i128, bits: u8) -> IntType {
    let standard = [IntType::I32, IntType::U32, IntType::I64, IntType::U64];
    let fitting =
        standard.into_iter().find(|int| int.bits >= bits && int.contains(min) && int.contains(max));
    fitting.unwrap_or(IntType::I64)
}

/// The type of an integer literal on its own, or beside another operand: just its value.
pub fn literal(min: i128, max: i128) -> Scalar {
    Scalar::Int(IntType { bits: 8, signed: min < 0, min, max })
}

/// The type in which two numbers are compared or combined.
pub fn common(left: Scalar, right: Scalar) -> Scalar {
    match (left, right) {
        (Scalar::Int(left), Scalar::Int(right)) => Scalar::Int(holding(
            left.min.min(right.min),
            left.max.max(right.max),
            left.bits.max(right.bits),
        )),
        _ => {
            let is_double =
                |scalar| matches!(scalar, Scalar::Real(real) if real.width == RealType::Double);
            Scalar::Real(if is_double(left) || is_double(right) {
                RealDomain::DOUBLE
            } else {
                RealDomain::SINGLE
            })
        }
    }
}

/// Whether a value may not pass from one integral type to the other without `convert`: `integer`
/// and `unsigned` do not mix, though their subranges and all narrowing are checked at run time.
pub fn signs_clash(from: IntType, to: IntType) -> bool {
    let is_whole = |int: IntType| int.bits >= 32 && int == IntType::new(int.bits, int.signed);
    from.signed != to.signed && is_whole(from) && is_whole(to) && !to.includes(from)
}

/// How far an implicit conversion strays, for choosing among overloads. `None` if there is none.
pub fn conversion_cost(from: Scalar, to: Scalar) -> Option<u32> {
    match (from, to) {
        _ if from == to => Some(0),
        (Scalar::Int(from), Scalar::Int(to)) => {
            Some(match (to.includes(from), from.signed == to.signed) {
                (true, true) => 1 + u32::from(from.bits != to.bits),
                (true, false) => 3,
                (false, true) => 4,
                (false, false) => 8,
            })
        }
        (Scalar::Int(_), Scalar::Real(real)) => {
            Some(if real.width == RealType::Double { 5 } else { 6 })
        }
        (Scalar::Real(from), Scalar::Real(to)) => Some(if to.includes(from) { 1 } else { 4 }),
        _ => None,
    }
}
