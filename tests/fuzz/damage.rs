//! Damages a text, mostly in ways that keep it nearly right, so that it gets far into its reader.

use fastrand::Rng;

/// The bytes that readers are most likely to stumble over, and numbers at the edges of their types.
const AWKWARD: &[&[u8]] = &[
    b"\0",
    b"\xff",
    b"\xef\xbb\xbf",
    b"\xff\xfe",
    b"\r",
    b"\n",
    b"\\",
    b"\"",
    b"'",
    b"@\"",
    b"/*",
    b"%",
    b"(",
    b")",
    b"[",
    b"]",
    b"{",
    b"}",
    b"<",
    b">",
    b"&",
    b"$(",
    b"..",
    b"...",
    b"_",
    b"|",
    b"\\uD800",
    b"\xf0\x9f\x98\x80",
    b"0x",
    b"1e999",
    b"-",
    b"0",
    b"2147483648",
    b"18446744073709551616",
];

/// Makes a few edits, with pieces of `donor`.
pub fn damaged(text: &[u8], donor: &[u8], random: &mut Rng) -> Vec<u8> {
    let (mut tokens, spare) = (split(text), split(donor));
    for _ in 0..random.usize(1..4) {
        if tokens.is_empty() {
            break;
        }
        let at = random.usize(..tokens.len());
        let run = at..tokens.len().min(at + random.usize(1..12));
        match random.u8(..12) {
            0 => drop(tokens.drain(run)),
            1 => drop(tokens.remove(at)),
            2 => drop(tokens.splice(at..at, tokens[run].repeat(random.usize(1..20)))),
            3 => tokens.insert(at, AWKWARD[random.usize(..AWKWARD.len())]),
            4 => tokens[at] = AWKWARD[random.usize(..AWKWARD.len())],
            5 => {
                let from = random.usize(..=spare.len());
                tokens.splice(run, spare[from..].iter().copied().take(random.usize(1..12)));
            }
            6 if random.u8(..4) == 0 => tokens.truncate(at),
            _ => {
                // A word for a word of its kind leaves the syntax right, and so reaches later stages.
                let words: Vec<&[u8]> =
                    tokens.iter().copied().filter(|it| kind(it[0]) > 0).collect();
                let Some(at) = (at..tokens.len()).find(|&it| kind(tokens[it][0]) > 0) else {
                    continue;
                };
                let like: Vec<_> =
                    words.iter().filter(|it| kind(it[0]) == kind(tokens[at][0])).collect();
                tokens[at] = like[random.usize(..like.len())];
            }
        }
    }
    tokens.concat()
}

/// Words, and single bytes between them.
fn split(text: &[u8]) -> Vec<&[u8]> {
    text.chunk_by(|&one, &next| kind(one) > 0 && kind(next) > 0).collect()
}

fn kind(byte: u8) -> u8 {
    match byte {
        b'a'..=b'z' => 1,
        b'A'..=b'Z' | b'_' => 2,
        b'0'..=b'9' => 3,
        _ => 0,
    }
}
