//! Children that do not outlive their parent.

use std::process::Command;

/// On Linux the kernel kills the child when the *thread* that spawns it ends, however that comes about.
/// So that thread must last as long as the child is wanted. Other systems have no such service.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
pub fn end_with_this_thread(command: &mut Command) {
    use std::os::unix::process::CommandExt;

    use rustix::process::{Signal, getpid, getppid, set_parent_process_death_signal};

    let parent = getpid();
    let tie = move || {
        set_parent_process_death_signal(Some(Signal::KILL))?;
        // A parent that has died already sends no signal.
        if getppid() == Some(parent) { Ok(()) } else { Err(rustix::io::Errno::SRCH.into()) }
    };
    // SAFETY: between `fork` and `exec` it makes two system calls, and neither allocates nor locks.
    unsafe { command.pre_exec(tie) };
}

#[cfg(not(target_os = "linux"))]
pub fn end_with_this_thread(_: &mut Command) {}
