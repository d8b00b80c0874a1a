//! The classes of characters, on which reading and writing must agree.

pub fn is_symbol(c: char) -> bool {
    "#$&*+-./:<=>?@^~\\".contains(c)
        || !(c.is_ascii() || c.is_alphanumeric() || c.is_whitespace() || c.is_control())
}

pub fn is_alphanumeric(c: char) -> bool {
    c == '_' || c.is_alphanumeric()
}

pub fn starts_variable(c: char) -> bool {
    c == '_' || c.is_uppercase()
}

pub fn starts_name(c: char) -> bool {
    c.is_alphabetic() && !c.is_uppercase()
}

/// Whether an atom must be quoted to be read back.
pub fn needs_quotes(name: &str) -> bool {
    let is_word = name.starts_with(starts_name) && name.chars().all(is_alphanumeric);
    let is_graphic =
        !matches!(name, "" | ".") && !name.starts_with("/*") && name.chars().all(is_symbol);
    !(is_word || is_graphic || matches!(name, "[]" | "{}" | "!" | ";"))
}
