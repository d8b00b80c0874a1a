//! Text cells. The last code unit of one holds its distance from the terminator, so a text that fills
//! its cell pays nothing: there the terminator is that distance.

use super::allocator;
use super::block::BLOCK;
use super::class::Contents;
use super::space::Space;

/// In place of the distance: C has written a terminator of its own, which must be searched for.
const UNMEASURED: u16 = u16::MAX;

/// Room for `units` code units, terminated. The caller writes all of them, and none may be zero.
#[inline(always)]
pub fn allocate_text(units: usize) -> *mut u16 {
    let bytes = units.saturating_add(1).saturating_mul(2);
    let (cell, cell_bytes) = allocator::allocate(Contents::Text, bytes);
    let (text, last) = (cell.cast::<u16>(), cell_bytes / 2 - 1);
    // SAFETY: both units are in the cell. It has less than a block to spare, so the distance fits.
    unsafe {
        text.add(units).write(0);
        text.add(last).write((last - units) as u16);
    }
    text
}

/// The code units before the terminator: in constant time anywhere inside a text cell.
///
/// # Safety
/// `text` points at zero-terminated UTF-16.
#[inline(always)]
pub unsafe fn text_length(text: *const u16) -> usize {
    let address = text as usize;
    // SAFETY: the caller's promise. A block of small cells has the text's cell where it says.
    unsafe {
        match Space::get().block_at(address) {
            None => scanned_length(text),
            Some(block) if block.contents() == Contents::Text && block.cells() > 0 => {
                let end = (block.cell_index(address) + 1) * block.cell_bytes();
                recorded_length(text, address / BLOCK * BLOCK + end)
            }
            Some(_) => unusual_length(text),
        }
    }
}

/// The length of a text in a large cell, or in one that is not for text.
#[inline(never)]
unsafe fn unusual_length(text: *const u16) -> usize {
    let cell = Space::get().locate(text as usize);
    // SAFETY: as for `text_length`.
    unsafe {
        match cell.filter(|cell| cell.block.contents() == Contents::Text) {
            Some(cell) => recorded_length(text, cell.extent.end),
            None => scanned_length(text),
        }
    }
}

/// The length of a text in the text cell that ends at `end`.
#[inline(always)]
unsafe fn recorded_length(text: *const u16, end: usize) -> usize {
    // SAFETY: `allocate_text` wrote the cell's last unit, and `text` is not past the terminator.
    unsafe {
        let last = (end as *const u16).sub(1);
        let room = last.offset_from_unsigned(text);
        match *last {
            UNMEASURED => (0..room).take_while(|&at| *text.add(at) != 0).count(),
            distance => room - usize::from(distance),
        }
    }
}

#[inline(always)]
unsafe fn scanned_length(text: *const u16) -> usize {
    let mut length = 0;
    // SAFETY: the scan ends at the terminator.
    while unsafe { *text.add(length) } != 0 {
        length += 1;
    }
    length
}

/// Makes a string's length right again after a C function, which may have used it as a buffer.
///
/// # Safety
/// `text` is null, or was zero-terminated UTF-16 before the call.
#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_text_remeasure(text: *const u16) {
    let cell = Space::get().locate(text as usize);
    if let Some(cell) = cell.filter(|cell| cell.block.contents() == Contents::Text) {
        // SAFETY: the text lies in the cell. If it has a zero before its old end, the cell's last
        // unit is not its terminator.
        unsafe {
            if std::slice::from_raw_parts(text, text_length(text)).contains(&0) {
                (cell.extent.end as *mut u16).sub(1).write(UNMEASURED);
            }
        }
    }
}
