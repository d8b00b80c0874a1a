//! Runs a program to its end, under a time limit, and tells what it printed and what it used.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus};
use std::time::{Duration, Instant};

/// A program that prints without end is stopped here, before it fills the disk.
const MAX_FILE_BYTES: libc::rlim_t = 1 << 30;

/// How much of each output stream is kept.
const MAX_KEPT_BYTES: u64 = 16 << 20;

#[derive(Debug)]
pub struct Finished {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
    /// User and system time together.
    pub cpu_time: Duration,
    pub peak_memory_bytes: u64,
}

/// Running past `limit` is an error of the kind [`io::ErrorKind::TimedOut`].
pub fn run(command: &mut Command, limit: Duration) -> io::Result<Finished> {
    let (stdout, stderr) = (tempfile::tempfile()?, tempfile::tempfile()?);
    command.stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
    // SAFETY: the hook makes one system call and touches no lock and no allocator.
    unsafe { command.pre_exec(limit_file_size) };
    let (status, usage) = wait(command.spawn()?, limit)?;
    Ok(Finished {
        status,
        stdout: contents(stdout)?,
        stderr: contents(stderr)?,
        cpu_time: duration(usage.ru_utime) + duration(usage.ru_stime),
        peak_memory_bytes: usage.ru_maxrss as u64 * 1024,
    })
}

fn limit_file_size() -> io::Result<()> {
    let limit = libc::rlimit { rlim_cur: MAX_FILE_BYTES, rlim_max: MAX_FILE_BYTES };
    // SAFETY: `limit` outlives the call. It fails only where a lower limit already holds.
    unsafe { libc::setrlimit(libc::RLIMIT_FSIZE, &limit) };
    Ok(())
}

/// Polls `wait4`, since the standard library reports neither a child's time nor its memory.
fn wait(mut child: Child, limit: Duration) -> io::Result<(ExitStatus, libc::rusage)> {
    let start = Instant::now();
    loop {
        let mut status = 0;
        // SAFETY: `rusage` holds only integers, so all zeros is a valid value.
        let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
        let pid = child.id() as libc::pid_t;
        // SAFETY: both pointers are to live locals, and `pid` is our own child, not yet reaped.
        match unsafe { libc::wait4(pid, &mut status, libc::WNOHANG, &mut usage) } {
            -1 => return Err(io::Error::last_os_error()),
            0 if start.elapsed() > limit => {
                child.kill()?;
                child.wait()?;
                let message = format!("still running after {} s", limit.as_secs());
                return Err(io::Error::new(io::ErrorKind::TimedOut, message));
            }
            0 => std::thread::sleep(Duration::from_millis(4)),
            _ => return Ok((ExitStatus::from_raw(status), usage)),
        }
    }
}

fn duration(time: libc::timeval) -> Duration {
    Duration::from_secs(time.tv_sec as u64) + Duration::from_micros(time.tv_usec as u64)
}

fn contents(mut file: File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.take(MAX_KEPT_BYTES).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reports_both_streams_and_the_status() {
        let mut command = Command::new("sh");
        command.args(["-c", "echo out; echo err >&2; exit 3"]);
        let finished = run(&mut command, Duration::from_secs(60)).unwrap();
        assert_eq!((&*finished.stdout, &*finished.stderr), ("out\n", "err\n"));
        assert_eq!(finished.status.code(), Some(3));
        assert!(finished.peak_memory_bytes > 0);
    }

    #[test]
    fn ends_a_program_that_runs_too_long() {
        let error = run(Command::new("sleep").arg("60"), Duration::from_millis(10)).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::TimedOut);
    }
}
