//! One life of the solver. Threads do the reading and writing, so that no pipe can block the caller.

use std::ffi::OsStr;
use std::io::{Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use smt::SolverFault;

/// Echoed after each batch of commands, to mark the end of its reply.
const END_OF_REPLY: &str = "anyorder-end-of-reply";
const LONGEST_REPLY: usize = 64 << 20;
const MEMORY_IN_MEGABYTES: &str = "-memory:2048";

type Handle = Arc<Mutex<std::process::Child>>;

/// Ends a solver from another thread, and lets no other start in its stead.
#[derive(Clone, Default)]
pub struct Stopper(Arc<Mutex<Lives>>);

#[derive(Default)]
struct Lives {
    latest: Option<Handle>,
    are_over: bool,
}

impl Stopper {
    /// The process is gone when this returns.
    pub fn stop(&self) {
        let mut lives = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        lives.are_over = true;
        if let Some(process) = &lives.latest {
            let _ = end(process);
        }
    }
}

/// It may have closed its pipes and still be running.
fn end(process: &Handle) -> std::io::Result<ExitStatus> {
    let mut process = process.lock().unwrap_or_else(PoisonError::into_inner);
    // This fails only if the process is gone already.
    let _ = process.kill();
    process.wait()
}

pub struct Child {
    process: Handle,
    input: Sender<String>,
    output: Receiver<Vec<u8>>,
}

impl Child {
    pub fn spawn(program: &OsStr, stopper: &Stopper) -> Result<Child, SolverFault> {
        let unavailable = |error: &dyn std::fmt::Display| {
            SolverFault::Unavailable(format!("`{}`: {error}", program.display()))
        };
        let mut lives = stopper.0.lock().unwrap_or_else(PoisonError::into_inner);
        if lives.are_over {
            return Err(unavailable(&"it was stopped"));
        }
        let mut process = Command::new(program)
            .args(["-in", "-smt2", MEMORY_IN_MEGABYTES])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(|error| unavailable(&error))?;
        let (Some(mut stdin), Some(mut stdout)) = (process.stdin.take(), process.stdout.take())
        else {
            return Err(unavailable(&"it has no pipes"));
        };

        let (input, batches) = mpsc::channel::<String>();
        std::thread::spawn(move || {
            batches.iter().try_for_each(|batch| stdin.write_all(batch.as_bytes()))
        });
        let (chunks, output) = mpsc::sync_channel(16);
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 14];
            while let Ok(length @ 1..) = stdout.read(&mut buffer) {
                if chunks.send(buffer[..length].to_vec()).is_err() {
                    break;
                }
            }
        });
        let process = lives.latest.insert(Arc::new(Mutex::new(process))).clone();
        Ok(Child { process, input, output })
    }

    pub fn exchange(&mut self, commands: &str, patience: Duration) -> Result<String, SolverFault> {
        let deadline = Instant::now() + patience;
        if self.input.send(format!("{commands}\n(echo \"{END_OF_REPLY}\")\n")).is_err() {
            return Err(self.death());
        }
        let mut reply = Vec::new();
        loop {
            let left = deadline.checked_duration_since(Instant::now());
            match self.output.recv_timeout(left.ok_or(SolverFault::TimedOut)?) {
                Ok(chunk) => reply.extend(chunk),
                Err(RecvTimeoutError::Timeout) => return Err(SolverFault::TimedOut),
                Err(RecvTimeoutError::Disconnected) => return Err(self.death()),
            }
            if let Some(body) = before_end_mark(&reply) {
                return Ok(String::from_utf8_lossy(body).into_owned());
            }
            if reply.len() > LONGEST_REPLY {
                return Err(SolverFault::Died("its reply has no end".into()));
            }
        }
    }

    fn death(&mut self) -> SolverFault {
        SolverFault::Died(match end(&self.process) {
            Ok(status) => status.to_string(),
            Err(error) => error.to_string(),
        })
    }
}

fn before_end_mark(reply: &[u8]) -> Option<&[u8]> {
    let line = reply.strip_suffix(b"\n")?;
    line.strip_suffix(b"\r").unwrap_or(line).strip_suffix(END_OF_REPLY.as_bytes())
}

impl Drop for Child {
    fn drop(&mut self) {
        let _ = end(&self.process);
    }
}
