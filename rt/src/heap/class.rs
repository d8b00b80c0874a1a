//! Size classes. All cells of a block have one class, which is why they need no header.

use hornc_abi::machine::{GRANULE, INLINE_CLASSES};

use super::block::BLOCK;

/// What a cell holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Contents {
    /// Any word may be a pointer.
    Pointers = 0,
    Data,
    /// UTF-16 that records where it ends.
    Text,
}

/// Larger cells take whole blocks.
pub const LARGEST_SMALL: usize = BLOCK / 2;

/// Every multiple of a granule that code allocates inline; then four steps to a doubling; then the
/// largest sizes that fit a block seven times down to twice.
const SIZES: [u16; 38] = [
    8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128, 160, 192, 224, 256, 320,
    384, 448, 512, 640, 768, 896, 1024, 1256, 1488, 1816, 2048, 2336, 2728, 3272, 4096, 5456, 8192,
];

/// [`SIZES`], once for each kind of contents.
static CELL_BYTES: [[u16; SIZES.len()]; 3] = [SIZES; 3];

/// The index of the smallest size that holds so many granules.
static SIZE_INDEX: [u8; LARGEST_SMALL / GRANULE + 1] = {
    let mut table = [0; LARGEST_SMALL / GRANULE + 1];
    let (mut granules, mut index) = (0, 0);
    while granules < table.len() {
        if granules * GRANULE > SIZES[index] as usize {
            index += 1;
        }
        table[granules] = index as u8;
        granules += 1;
    }
    table
};

/// A size of small cells, with their [`Contents`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(u8);

impl Class {
    pub const COUNT: usize = 3 * SIZES.len();

    /// The class for a cell of `bytes`, unless that is large.
    #[inline]
    pub fn of(contents: Contents, bytes: usize) -> Option<Class> {
        let first = contents as u8 * SIZES.len() as u8;
        (bytes <= LARGEST_SMALL).then(|| Class(first + SIZE_INDEX[bytes.div_ceil(GRANULE)]))
    }

    /// The same with the size of its cells. Computing the commonest is quicker than two loads.
    #[inline(always)]
    pub fn with_size(contents: Contents, bytes: usize) -> Option<(Class, usize)> {
        if (1..=INLINE_CLASSES * GRANULE).contains(&bytes) {
            let granules = bytes.div_ceil(GRANULE);
            let index = contents as usize * SIZES.len() + granules - 1;
            return Some((Class(index as u8), granules * GRANULE));
        }
        Class::of(contents, bytes).map(|class| (class, class.cell_bytes()))
    }

    /// The class of cells that generated code allocates inline.
    #[inline]
    pub fn inline(granules: usize) -> Class {
        debug_assert!((1..=INLINE_CLASSES).contains(&granules));
        Class(granules as u8 - 1)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0.into()
    }

    #[inline]
    pub fn cell_bytes(self) -> usize {
        CELL_BYTES.as_flattened()[self.index()].into()
    }

    pub fn contents(self) -> Contents {
        [Contents::Pointers, Contents::Data, Contents::Text][self.index() / SIZES.len()]
    }
}

#[test]
fn every_small_size_gets_the_tightest_class() {
    for bytes in 0..=LARGEST_SMALL {
        let class = Class::of(Contents::Text, bytes).unwrap();
        assert_eq!(Class::with_size(Contents::Text, bytes), Some((class, class.cell_bytes())));
        let tightest = SIZES.into_iter().map(usize::from).find(|&size| size >= bytes);
        assert_eq!((Some(class.cell_bytes()), class.contents()), (tightest, Contents::Text));
    }
    assert_eq!(Class::of(Contents::Data, LARGEST_SMALL + 1), None);
    for granules in 1..=INLINE_CLASSES {
        assert_eq!(Class::inline(granules).cell_bytes(), granules * GRANULE);
    }
}
