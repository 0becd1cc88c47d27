//! One life of the solver. Threads do the reading and writing, so that no pipe can block the caller.

use std::ffi::OsStr;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use smt::SolverFault;

use crate::family::{Family, Handle, kill};
use crate::parent::end_with_this_thread;

/// Echoed after each batch of commands, to mark the end of its reply.
const END_OF_REPLY: &str = "anyorder-end-of-reply";
const LONGEST_REPLY: usize = 64 << 20;
const MEMORY_IN_MEGABYTES: &str = "-memory:2048";

pub struct Child {
    process: Handle,
    input: Sender<String>,
    output: Receiver<Vec<u8>>,
    /// As much of the reply as has come.
    reply: Vec<u8>,
}

impl Child {
    pub fn spawn(program: &OsStr, family: &Family) -> Result<Child, SolverFault> {
        let mut command = Command::new(program);
        command.args(["-in", "-smt2", MEMORY_IN_MEGABYTES]);
        let ((input, batches), (chunks, output)) = (mpsc::channel(), mpsc::sync_channel(16));
        let process = family.adopt(|| {
            start(command, batches, chunks).map_err(|error| {
                SolverFault::Unavailable(format!("`{}`: {error}", program.display()))
            })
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
        SolverFault::Died(match kill(&self.process) {
            Ok(status) => status.to_string(),
            Err(error) => error.to_string(),
        })
    }
}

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
    line.strip_suffix(b"\r").unwrap_or(line).strip_suffix(END_OF_REPLY.as_bytes())
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = kill(&self.process);
    }
}
