//! One life of the solver. Threads do the reading and writing, so that no pipe can block the caller.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use smt::SolverFault;

use crate::family::{Family, Handle, kill};
use crate::parent::end_with_this_thread;
use crate::program::{Brand, Program};

/// Echoed after each batch of commands, to mark the end of its reply.
const END_OF_REPLY: &str = "anyorder-end-of-reply";
const LONGEST_REPLY: usize = 64 << 20;

/// How much of a solver's last complaint is quoted.
const QUOTED_CHARS: usize = 160;

/// Z3 fills large tables as it starts and at each reset. With this glibc gives them large pages and keeps
/// them, which spares thousands of page faults each time.
const TUNING: (&str, &str) = (
    "GLIBC_TUNABLES",
    "glibc.malloc.hugetlb=1:glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=268435456",
);

pub struct Child {
    process: Handle,
    input: Sender<String>,
    output: Receiver<Vec<u8>>,
    /// As much of the reply as has come.
    reply: Vec<u8>,
}

impl Child {
    pub fn spawn(Program { brand, path }: &Program, family: &Family) -> Result<Child, SolverFault> {
        let mut command = Command::new(path);
        command.args(brand.arguments());
        command.env(TUNING.0, std::env::var_os(TUNING.0).unwrap_or_else(|| TUNING.1.into()));
        let ((input, batches), (chunks, output)) = (mpsc::channel(), mpsc::sync_channel(16));
        let process = family.adopt(|| {
            let process = start(command, batches, chunks).map_err(|error| {
                SolverFault::Unavailable(format!("`{}`: {error}", path.display()))
            })?;
            if *brand == Brand::Cvc5 {
                limit_memory(&process);
            }
            Ok(process)
        })?;
        Ok(Child { process, input, output, reply: Vec::new() })
    }

    /// If it does not take them, it gives no reply either.
    pub fn send(&self, commands: &str) {
        let _ = self.input.send(format!("{commands}\n(echo \"{END_OF_REPLY}\")\n"));
    }

    /// After [`SolverFault::TimedOut`] one may wait on.
    pub fn receive(&mut self, patience: Duration) -> Result<String, SolverFault> {
        let started = Instant::now();
        loop {
            let left = patience.checked_sub(started.elapsed());
            match self.output.recv_timeout(left.ok_or(SolverFault::TimedOut)?) {
                Ok(chunk) => self.reply.extend(chunk),
                Err(RecvTimeoutError::Timeout) => return Err(SolverFault::TimedOut),
                Err(RecvTimeoutError::Disconnected) => return Err(self.death()),
            }
            if let Some(body) = before_end_mark(&self.reply) {
                let body = String::from_utf8_lossy(body).into_owned();
                self.reply = Vec::new();
                return Ok(body);
            }
            if self.reply.len() > LONGEST_REPLY {
                return Err(SolverFault::Died("its reply has no end".into()));
            }
        }
    }

    fn death(&mut self) -> SolverFault {
        let how = kill(&self.process).map_or_else(|error| error.to_string(), |it| it.to_string());
        // cvc5 exits on what it does not support.
        let said = String::from_utf8_lossy(&self.reply);
        SolverFault::Died(match said.lines().find(|it| it.starts_with("(error")) {
            Some(error) => {
                format!("{how}, after {}", String::from_iter(error.chars().take(QUOTED_CHARS)))
            }
            None => how,
        })
    }
}

/// For a solver that has no option for it.
#[cfg(target_os = "linux")]
fn limit_memory(process: &std::process::Child) {
    use rustix::process::{Pid, Resource, Rlimit, prlimit};

    let bytes = Some(crate::program::MEMORY_IN_MEGABYTES << 20);
    let limit = Rlimit { current: bytes, maximum: bytes };
    // This fails only if it has a lower limit, or is gone.
    let _ = prlimit(Some(Pid::from_child(process)), Resource::As, limit);
}

#[cfg(not(target_os = "linux"))]
fn limit_memory(_: &std::process::Child) {}

/// The thread that reads the solver's output also spawns it, as the caller's thread may end sooner.
fn start(
    mut command: Command,
    batches: Receiver<String>,
    chunks: SyncSender<Vec<u8>>,
) -> io::Result<std::process::Child> {
    let ((input, mut stdin), (mut stdout, output)) = (io::pipe()?, io::pipe()?);
    command.stdin(input).stdout(output).stderr(Stdio::null());
    end_with_this_thread(&mut command);
    thread::Builder::new()
        .spawn(move || batches.iter().try_for_each(|batch| stdin.write_all(batch.as_bytes())))?;
    let (spawned, process) = mpsc::channel();
    thread::Builder::new().spawn(move || {
        let _ = spawned.send(command.spawn());
        // It holds the solver's ends of the pipes.
        drop(command);
        let mut buffer = [0; 1 << 14];
        while let Ok(length @ 1..) = stdout.read(&mut buffer) {
            if chunks.send(buffer[..length].to_vec()).is_err() {
                break;
            }
        }
    })?;
    process.recv().map_err(io::Error::other)?
}

fn before_end_mark(reply: &[u8]) -> Option<&[u8]> {
    let line = reply.strip_suffix(b"\n")?;
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    // cvc5 echoes the quotes too.
    match line.strip_suffix(b"\"") {
        Some(quoted) => quoted.strip_suffix(END_OF_REPLY.as_bytes())?.strip_suffix(b"\""),
        None => line.strip_suffix(END_OF_REPLY.as_bytes()),
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = kill(&self.process);
    }
}
