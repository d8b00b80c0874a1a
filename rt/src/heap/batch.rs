//! The blocks that a thread takes at once. The heap's lock and lists travel between processors' caches
//! at each turn, which can cost a tenth of the time to fill one block.

/// The numbers of blocks, in the order of their use.
#[derive(Clone, Copy)]
pub struct Batch {
    numbers: [u32; Batch::LARGEST],
    used: u8,
    length: u8,
}

impl Batch {
    pub const LARGEST: usize = 16;
    pub const EMPTY: Batch = Batch { numbers: [0; _], used: 0, length: 0 };

    /// How many blocks to ask for next. A class that is seldom used holds few that others lack.
    pub fn next_size(&self) -> usize {
        (2 * usize::from(self.length)).clamp(1, Batch::LARGEST)
    }
}

impl FromIterator<usize> for Batch {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Batch {
        let mut batch = Batch::EMPTY;
        for number in numbers {
            batch.numbers[usize::from(batch.length)] = number as u32;
            batch.length += 1;
        }
        batch
    }
}

impl Iterator for Batch {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let number = *self.numbers[..self.length.into()].get(usize::from(self.used))?;
        self.used += 1;
        Some(number as usize)
    }
}
