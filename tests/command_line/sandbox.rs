//! A scratch folder to run `hornc` in, and the programs that the tests put there.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use tempfile::TempDir;
use xtask::process;

pub struct Sandbox {
    folder: TempDir,
    /// Where `hornc` is told to keep its temporary files.
    temporary: TempDir,
}

pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

/// A program whose `run` has this body, which is on line 3.
pub fn program(body: &str) -> String {
    format!(
        "implement main\nclauses run() :-\n{body}.\nend implement main\n\
         goal console::runUtf8(main::run).\n"
    )
}

pub fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

pub fn printing(text: &str) -> String {
    program(&format!("stdio::write(\"{text}\")"))
}

impl Sandbox {
    pub fn with<T: AsRef<[u8]>>(files: &[(&str, T)]) -> Sandbox {
        let sandbox =
            Sandbox { folder: TempDir::new().unwrap(), temporary: TempDir::new().unwrap() };
        files.iter().for_each(|(name, contents)| sandbox.write(name, contents));
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned()
    }

    pub fn names(&self, folder: &str) -> Vec<String> {
        names(&self.path(folder))
    }

    pub fn temporary_files(&self) -> Vec<String> {
        names(self.temporary.path())
    }

    /// The arguments are split as a shell would.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hornc"));
        command.args(shlex::split(arguments).unwrap()).current_dir(self.folder.path());
        command.env("TMPDIR", self.temporary.path()).env("HORNC_VERIFY", "1").stdin(Stdio::null());
        command
    }

    pub fn hornc(&self, arguments: &str) -> Outcome {
        self.finish(&mut self.command(arguments))
    }

    pub fn execute(&self, name: &str) -> Outcome {
        self.finish(&mut Command::new(self.path(name)))
    }

    /// Runs a script in the folder, with `hornc` on its path.
    pub fn shell(&self, script: &str) -> Outcome {
        let bin = Path::new(env!("CARGO_BIN_EXE_hornc")).parent().unwrap().display();
        let mut shell = Command::new("bash");
        shell.args(["-o", "pipefail", "-c", script]).current_dir(self.folder.path());
        shell.env("PATH", format!("{bin}:{}", std::env::var("PATH").unwrap()));
        self.finish(shell.env("TMPDIR", self.temporary.path()).stdin(Stdio::null()))
    }

    /// However a command ends, it must leave no temporary file.
    pub fn finish(&self, command: &mut Command) -> Outcome {
        let finished = process::run(command, Duration::from_secs(120)).unwrap();
        assert_eq!(self.temporary_files(), [""; 0]);
        Outcome { status: finished.status.code(), stdout: finished.stdout, stderr: finished.stderr }
    }
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<String> =
        entries.map(|it| it.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

impl Outcome {
    /// Succeeded, with exactly this on standard output and nothing on standard error.
    #[track_caller]
    pub fn prints(&self, stdout: &str) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (Some(0), stdout, ""));
    }

    /// Ended with this status, having said this among other things on standard error.
    #[track_caller]
    pub fn says(&self, status: i32, fragment: &str) -> &Outcome {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        assert!(self.stderr.contains(fragment), "`{fragment}` is not in:\n{}", self.stderr);
        self
    }
}
