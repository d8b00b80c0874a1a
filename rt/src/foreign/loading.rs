//! Finds functions in libraries that are loaded at their first use, and stay loaded.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::error::Error;
use std::path::{MAIN_SEPARATOR_STR, Path, PathBuf};
use std::sync::atomic::{AtomicPtr, Ordering};

use libloading::Library;

use crate::{list, text, thread};

/// The function with one of `names`, which is also noted in `cache`. If there is none, the result is
/// null, and `library_error` is empty unless the library itself is missing.
///
/// # Safety
/// The arguments are a string and a list of strings.
#[unsafe(no_mangle)]
unsafe extern "C" fn hornc_find_function(
    cache: &AtomicPtr<u8>,
    library: *const u16,
    names: *const list::Cell<*const u16>,
    library_error: &mut *const u16,
) -> *mut u8 {
    static EMPTY: u16 = 0;
    *library_error = &EMPTY;
    let known = cache.load(Ordering::Acquire);
    if !known.is_null() {
        return known;
    }
    // SAFETY: these are strings, and are copied before the thread blocks.
    let (library, names) = unsafe {
        let names: Vec<String> = list::items(names).map(|name| text::to_string(name)).collect();
        (text::to_string(library), names)
    };
    match thread::blocking(|| load(&library)) {
        Ok(library) => {
            // SAFETY: the symbol is taken as a bare address, and the library is never unloaded.
            let find = |name: &String| unsafe {
                library.get::<*mut u8>(name.as_bytes()).ok().map(|it| *it)
            };
            cache.store(names.iter().find_map(find).unwrap_or_default(), Ordering::Release);
            std::mem::forget(library);
        }
        Err(reason) => *library_error = text::from_str(&reason),
    }
    cache.load(Ordering::Acquire)
}

fn load(written: &str) -> Result<Library, String> {
    let mut reason = String::from("it has no name");
    for path in candidates(written) {
        // SAFETY: the program asks for this library, with whatever it does on loading.
        match unsafe { Library::new(&path) } {
            Ok(library) => return Ok(library),
            Err(error) => reason = error.source().unwrap_or(&error).to_string(),
        }
        // A file that is there but does not load is the best explanation.
        if path.is_absolute() && path.is_file() {
            break;
        }
    }
    Err(reason)
}

/// Beside the program, then wherever the system looks; with the system's usual affixes, then as written.
fn candidates(written: &str) -> Vec<PathBuf> {
    let path = PathBuf::from(written.replace(['/', '\\'], MAIN_SEPARATOR_STR));
    let Some(name) = path.file_name().and_then(|name| name.to_str()) else { return Vec::new() };
    let stem = [".dll", ".DLL"].iter().find_map(|it| name.strip_suffix(it)).unwrap_or(name);
    let names =
        [format!("{DLL_PREFIX}{stem}{DLL_SUFFIX}"), format!("{stem}{DLL_SUFFIX}"), name.into()];
    let paths = names.map(|name| path.with_file_name(name));
    let program = std::env::current_exe().unwrap_or_default();
    let beside = paths.iter().map(|path| program.parent().unwrap_or(Path::new("")).join(path));
    beside.filter(|path| path.is_file()).chain(paths.clone()).collect()
}
