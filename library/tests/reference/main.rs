//! Keeps `docs/library/` in step with the library's declarations. `HORNC_BLESS=1` rewrites it.

mod markdown;
mod outline;

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use outline::{File, Kind};

fn public_files() -> Vec<File> {
    let files = hornc_library::visual_scopes().into_iter().map(|name| {
        let (_, text) = hornc_library::visual(&name.to_lowercase()).unwrap();
        File::read(name, text)
    });
    files.filter(|file| !file.is_internal()).collect()
}

fn undocumented(file: &File) -> Vec<String> {
    let members = file.scopes.iter().flat_map(|scope| &scope.groups);
    let members = members.filter(|group| group.comment.is_empty() && group.kind != Kind::Domain);
    let mut names: Vec<_> = members.map(|group| format!("{}::{}", file.name, group.name)).collect();
    names.extend(file.comment().is_empty().then(|| file.name.clone()));
    names
}

#[test]
fn everything_public_has_a_doc_comment() {
    let missing: Vec<_> = public_files().iter().flat_map(undocumented).collect();
    assert!(missing.is_empty(), "no `%` comment directly above: {}", missing.join(", "));
}

#[test]
fn only_variants_of_a_predicate_share_its_comment() {
    let text =
        "% Sums.\nclass c predicates\n% Adds.\nadd : ().\ntryAdd : ().\nsub : ().\nend class";
    assert_eq!(undocumented(&File::read("c", text)), ["c::sub"]);
}

#[test]
fn the_reference_is_up_to_date() {
    let files = public_files();
    let mut pages: BTreeMap<_, _> =
        files.iter().map(|file| (format!("{}.md", file.name), markdown::page(file))).collect();
    pages.insert("README.md".into(), markdown::index(&files));

    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/library");
    let on_disk = fs::read_dir(&folder).into_iter().flatten();
    let on_disk = on_disk.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let mut stale: Vec<_> = on_disk.filter(|name| !pages.contains_key(name)).collect();
    let is_current = |name: &str, page: &str| {
        fs::read_to_string(folder.join(name)).is_ok_and(|text| text.lines().eq(page.lines()))
    };
    stale.extend(pages.iter().filter(|(name, page)| !is_current(name, page)).map(|p| p.0.clone()));

    if env::var_os("HORNC_BLESS").is_none() {
        let remedy = "HORNC_BLESS=1 cargo test -p hornc-library --test reference";
        assert!(stale.is_empty(), "stale in docs/library: {}\nrun `{remedy}`", stale.join(", "));
        return;
    }
    fs::create_dir_all(&folder).unwrap();
    for name in stale {
        match pages.get(&name) {
            Some(page) => fs::write(folder.join(name), page).unwrap(),
            None => fs::remove_file(folder.join(name)).unwrap(),
        }
    }
}
