//! The end of the program, and what surrounds it: nothing, since it cannot reach the machine.

use c::IntType;

use crate::call::{Answer, Bodies, Call, int, integer, null, pointer};
use crate::fault::unsupported;
use crate::suspended::{Exit, Waiting};
use crate::{Address, Host, Own, Part, Reply, Scalar, Suspended};

/// As many as [`Own::Handlers`] holds.
const HANDLERS: usize = 32;

/// Where the name of the locale lies in [`Own::Text`], beyond all else that is put there.
const LOCALE_OFFSET: i64 = 120;

/// They change only how a terminal looks, or wait for a key.
const IDLE_COMMANDS: &[&str] = &["cls", "clear", "pause", "color", "title", "chcp", "mode"];

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("abort", |_| Ok(Reply::Abort)),
        ("_Exit", |call| Ok(Reply::Exit(call.int(0) as i32))),
        ("exit", |call| exit(call, false)),
        ("quick_exit", |call| exit(call, true)),
        ("atexit", |call| register(call, false)),
        ("at_quick_exit", |call| register(call, true)),
        ("getenv", |call| call.string(0).and(null())),
        ("system", system),
        ("setlocale", setlocale),
        ("sleep", |_| integer(0, IntType::UnsignedInt)),
        ("usleep", |_| int(0)),
        ("getpid", |_| int(1000)),
        ("__errno_location", |call| pointer(call.host.own(Own::Errno))),
    ]
}

fn register<H: Host>(call: &mut Call<H>, is_quick: bool) -> Answer<H> {
    if call.pointer(0).is_null() {
        return call.invalid("needs a function, and gets a null pointer");
    }
    let handlers = &mut call.host.world(Part::Other).handlers.are_quick;
    let index = handlers.len();
    if index == HANDLERS {
        return unsupported(format!("`{}` takes at most {HANDLERS} functions", call.name));
    }
    handlers.push(is_quick);
    let slot = call.host.own(Own::Handlers).plus(8 * index as i64);
    call.host.write(slot, Scalar::Pointer(call.pointer(0)))?;
    int(0)
}

fn exit<H: Host>(call: &mut Call<H>, is_quick: bool) -> Answer<H> {
    if std::mem::replace(&mut call.host.world(Part::Other).handlers.are_running, true) {
        return call.invalid("is called while the program is already ending");
    }
    Exit { status: call.int(0) as i32, is_quick }.proceed(call.host)
}

impl Exit {
    pub fn proceed<H: Host>(self, host: &mut H) -> Answer<H> {
        let handlers = &mut host.world(Part::Other).handlers.are_quick;
        let Some(index) = handlers.iter().rposition(|&is_quick| is_quick == self.is_quick) else {
            return Ok(Reply::Exit(self.status));
        };
        handlers.truncate(index);
        let slot = host.own(Own::Handlers).plus(8 * index as i64);
        let then = Box::new(Suspended(Waiting::Exit(self)));
        Ok(Reply::CallBack { function: host.read_pointer(slot)?, arguments: Vec::new(), then })
    }
}

fn system<H: Host>(call: &mut Call<H>) -> Answer<H> {
    if call.pointer(0).is_null() {
        return int(0);
    }
    let line = String::from_utf8_lossy(&call.string(0)?).to_ascii_lowercase();
    let mut programs = line
        .split(['|', '&', ';', '\n'])
        .filter_map(|command| command.split([' ', '>', '@']).find(|word| !word.is_empty()));
    if programs.all(|program| IDLE_COMMANDS.contains(&program)) {
        return int(0);
    }
    unsupported("`system` cannot run other programs here")
}

fn setlocale<H: Host>(call: &mut Call<H>) -> Answer<H> {
    if !call.pointer(1).is_null() && !matches!(&call.string(1)?[..], b"" | b"C" | b"POSIX") {
        return null();
    }
    let name = call.host.own(Own::Text).plus(LOCALE_OFFSET);
    call.host.write_bytes(name, b"C\0")?;
    pointer(name)
}
