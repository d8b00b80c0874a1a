//! What the environment can change about a running program.

use std::env;

use crate::process;

pub const HEAP_LIMIT: &str = "HORNC_HEAP_LIMIT";
pub const STACK_LIMIT: &str = "HORNC_STACK_LIMIT";
pub const GC_STRESS: &str = "HORNC_GC_STRESS";
pub const GC_STATISTICS: &str = "HORNC_GC_STATISTICS";
pub const SCHEDULE_SEED: &str = "HORNC_SCHEDULE_SEED";

/// The variable's value, if it is set. Ends the program if it is no number.
pub fn number(variable: &str) -> Option<u64> {
    let value = env::var_os(variable).filter(|value| !value.is_empty())?;
    let number = value.to_str().and_then(|text| text.parse().ok());
    number.or_else(|| {
        process::fail(format_args!("{variable} is `{}`, not a number", value.display()))
    })
}

/// Whether the variable is set to anything but `0`.
pub fn flag(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| !value.is_empty() && value != "0")
}

/// The bytes that the variable names, if it is set. Ends the program if it is no size.
pub fn size(variable: &str) -> Option<usize> {
    let value = env::var_os(variable).filter(|value| !value.is_empty())?;
    let Some(bytes) = value.to_str().and_then(parse_size) else {
        let value = value.display();
        process::fail(format_args!("{variable} is `{value}`, not a size such as 512M or 2G"))
    };
    Some(usize::try_from(bytes).unwrap_or(usize::MAX))
}

fn parse_size(text: &str) -> Option<u64> {
    let digits = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    let shift = match text[digits.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => 0,
        "K" | "KB" | "KIB" => 10,
        "M" | "MB" | "MIB" => 20,
        "G" | "GB" | "GIB" => 30,
        _ => return None,
    };
    digits.trim().parse::<u64>().ok()?.checked_mul(1 << shift).filter(|&bytes| bytes > 0)
}

#[test]
fn sizes_take_binary_suffixes() {
    let good = ["4096", "64k", "512M", "2 GiB"].map(parse_size);
    assert_eq!(good, [4096, 64 << 10, 512 << 20, 2 << 30].map(Some));
    let bad = ["", "M", "0", "-1", "1.5G", "12 apples", "99999999999999G"].map(parse_size);
    assert_eq!(bad, [None; 7]);
}
