//! Goes through a term in prefix order without recursion.

/// The parts still to visit. A term's last field takes the term's place, so a list needs no memory.
pub struct Walk<Parts> {
    innermost: Parts,
    outer: Vec<Parts>,
}

impl<Parts: ExactSizeIterator + Default> Walk<Parts> {
    pub fn new() -> Self {
        Walk { innermost: Parts::default(), outer: Vec::new() }
    }

    /// Visits `parts` before all that was waiting.
    #[inline]
    pub fn enter(&mut self, parts: Parts) {
        if self.innermost.len() == 0 {
            self.innermost = parts;
        } else if parts.len() != 0 {
            self.outer.push(std::mem::replace(&mut self.innermost, parts));
        }
    }

    #[inline]
    pub fn next_part(&mut self) -> Option<Parts::Item> {
        if self.innermost.len() == 0 {
            self.innermost = self.outer.pop()?;
        }
        self.innermost.next()
    }
}
