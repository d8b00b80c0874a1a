//! Gives the Visual Prolog front end its files and its platform.

use anyhow::{Context, Result};
use hornc_frontend::diagnostics::Diagnostic;
use hornc_frontend::visual::{self, Files, Platform, Purpose};
use hornc_middle::source::{FileId, SourceMap};
use hornc_targets::Target;
use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};

use super::{Analysis, Built, message};
use crate::options::Input;
use crate::sources::{self, Sources};

const DATE_TIME: &str = "%Y-%m-%d %H:%M:%S";

pub fn analyse(
    roots: &[FileId],
    map: &mut SourceMap,
    sources: &mut Sources,
    input: &Input,
    purpose: Purpose,
) -> Result<Analysis> {
    // Flows follow from the goal, so explaining them takes what a build takes.
    let must_build = input.explain_modes && purpose == Purpose::Check;
    let purpose = if must_build { Purpose::Build } else { purpose };
    let compilation = visual::compile(roots, map, sources, &platform(input.target)?, purpose);
    if let Some(program) = compilation.program.as_ref().filter(|_| input.explain_modes) {
        eprint!("{}", compilation.headings.explain(program, map));
    }
    let built = compilation.program.map(|program| Built { program, header: compilation.header });
    Ok((built, compilation.diagnostics))
}

pub fn check_library(map: &mut SourceMap) -> Result<Vec<Diagnostic>> {
    Ok(visual::check_library(map, &mut Sources::default(), &platform(Target::host())?))
}

fn platform(target: &Target) -> Result<Platform> {
    let pointer_bits = target.pointer_bits() as _;
    let system = if target.is_windows() { "Windows" } else { "Linux" };
    let now = match std::env::var("SOURCE_DATE_EPOCH") {
        Ok(seconds) => {
            let time = seconds.parse().ok().and_then(|it| Timestamp::from_second(it).ok());
            time.context("SOURCE_DATE_EPOCH is not a number of seconds")?
                .to_zoned_datetime(TimeZone::UTC)
        }
        Err(_) => ZonedDateTime::now(),
    };
    let now = now.strftime(DATE_TIME).to_string();
    Ok(Platform { pointer_bits, name: format!("{system} {pointer_bits}bits"), now })
}

impl Files for Sources {
    fn bytes(&mut self, path: &str, from: FileId) -> Result<Vec<u8>, String> {
        let file = self.find(path, from).map_err(message)?;
        self.note_use(&file).and_then(|_| sources::read_bytes(&file)).map_err(message)
    }

    fn library(&self, scope: &str) -> Option<(&'static str, &'static str)> {
        hornc_library::visual(scope)
    }

    fn library_scopes(&self) -> Vec<&'static str> {
        hornc_library::visual_scopes()
    }

    fn timestamp(&self, file: FileId) -> String {
        let modified = self.path(file).and_then(|path| path.metadata().ok()?.modified().ok());
        let modified = modified.and_then(|time| ZonedDateTime::try_from(time).ok());
        modified.unwrap_or_default().strftime(DATE_TIME).to_string()
    }
}
