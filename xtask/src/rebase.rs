//! Moves a Windows executable or DLL to another address, as Windows does whenever it loads one.
//! Wine leaves an image where it asks to be, and so would hide a wrong or missing relocation.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};

/// A multiple of 64 KB that takes an image where nothing else lies.
const DISTANCE: u64 = 0x0123_0000;

const MAGIC_64: u64 = 0x20b;
const RELOCATION_DIRECTORY: usize = 5;

pub fn rebase(file: &Path) -> Result<()> {
    let mut image = Image(fs::read(file)?);
    let header = image.read(0x3c, 4) as usize;
    let optional = header + 24;
    let (base, base_bytes, directories) = match image.read(optional, 2) {
        MAGIC_64 => (optional + 24, 8, optional + 112),
        _ => (optional + 28, 4, optional + 96),
    };
    image.shift(base, base_bytes);

    let directory = directories + 8 * RELOCATION_DIRECTORY;
    let bytes = image.read(directory + 4, 4) as usize;
    ensure!(bytes > 0, "{} cannot be relocated", file.display());
    let mut block = image.position(header, image.read(directory, 4))?;
    let end = block + bytes;
    while block < end {
        let (page, next) = (image.read(block, 4), block + image.read(block + 4, 4) as usize);
        for entry in (block + 8..next).step_by(2) {
            let entry = image.read(entry, 2);
            let width = match entry >> 12 {
                0 => continue,
                3 => 4,
                10 => 8,
                kind => bail!("a relocation is of the unknown kind {kind}"),
            };
            image.shift(image.position(header, page + (entry & 0xfff))?, width);
        }
        block = next;
    }
    Ok(fs::write(file, image.0)?)
}

struct Image(Vec<u8>);

impl Image {
    fn read(&self, at: usize, bytes: usize) -> u64 {
        self.0[at..at + bytes].iter().rfold(0, |value, &byte| value << 8 | u64::from(byte))
    }

    fn shift(&mut self, at: usize, bytes: usize) {
        let moved = self.read(at, bytes).wrapping_add(DISTANCE);
        self.0[at..at + bytes].copy_from_slice(&moved.to_le_bytes()[..bytes]);
    }

    /// Where in the file the byte at an address relative to the image's start is.
    fn position(&self, header: usize, address: u64) -> Result<usize> {
        let table = header + 24 + self.read(header + 20, 2) as usize;
        let mut sections = (0..self.read(header + 6, 2) as usize).map(|index| table + 40 * index);
        let find = |section: usize| {
            let [start, bytes, position] = [12, 16, 20].map(|field| self.read(section + field, 4));
            (start..start + bytes).contains(&address).then(|| (position + address - start) as usize)
        };
        sections.find_map(find).with_context(|| format!("no section holds {address:#x}"))
    }
}
