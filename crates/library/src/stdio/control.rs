//! Opening, closing and positioning streams, and naming files.

use c::IntType;

use crate::call::{Answer, Bodies, Call, int, long, nothing, null, pointer};
use crate::errno::{EEXIST, EINVAL, ENOENT, ESPIPE};
use crate::fault::unsupported;
use crate::world::{Mode, STDERR, STDIN, STDOUT, Stream, StreamId, Target};
use crate::{Address, Host, Own, Result, Scalar};

/// As on Linux.
const NAME_BYTES: usize = 4096;

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("fopen", |call| match open(call)? {
            Some(stream) => pointer(H::Pointer::of_number(call.streams().add(stream)?)),
            None => null(),
        }),
        ("freopen", freopen),
        ("tmpfile", |call| {
            let file = call.streams().disk().files.create()?;
            let target = Target::File(file, Mode { reads: true, writes: true, appends: false });
            pointer(H::Pointer::of_number(
                call.streams().add(Stream { target, ..Stream::default() })?,
            ))
        }),
        ("tmpnam", tmpnam),
        ("fclose", |call| {
            let id = call.stream_id(0)?;
            call.flush(id)?;
            call.streams().replace(id, closed());
            int(0)
        }),
        ("fflush", fflush),
        ("setbuf", |call| set_buffering(call, call.pointer(1).is_null()).and(nothing())),
        ("setvbuf", |call| match call.int(2) {
            mode @ 0..=2 => set_buffering(call, mode != 0).and(int(0)),
            _ => int(-1),
        }),
        ("remove", |call| rename(call, None)),
        ("rename", |call| {
            let new = name(call, 1)?;
            rename(call, Some(new))
        }),
        ("fseek", |call| seek(call, call.int(1), call.int(2))),
        ("rewind", |call| {
            seek(call, 0, 0)?;
            call.stream(call.stream_id(0)?)?.has_failed = false;
            nothing()
        }),
        ("fsetpos", |call| {
            let position = call.host.read_int(call.pointer(1), IntType::Long)?;
            seek(call, position, 0)
        }),
        ("ftell", |call| long(tell(call)?.unwrap_or(-1))),
        ("fgetpos", |call| match tell(call)? {
            Some(at) => {
                call.host.write(call.pointer(1), Scalar::Int(at, IntType::Long)).and(int(0))
            }
            None => int(-1),
        }),
        ("feof", |call| int(call.stream(call.stream_id(0)?)?.at_end)),
        ("ferror", |call| int(call.stream(call.stream_id(0)?)?.has_failed)),
        ("clearerr", |call| {
            let stream = call.stream(call.stream_id(0)?)?;
            (stream.at_end, stream.has_failed) = (false, false);
            nothing()
        }),
    ]
}

fn closed() -> Stream {
    Stream { target: Target::Closed, ..Stream::default() }
}

fn name<H: Host>(call: &mut Call<H>, index: usize) -> Result<Vec<u8>> {
    let name = call.string(index)?;
    if name.len() > NAME_BYTES {
        return unsupported(format!("the name of a file passes the limit of {NAME_BYTES} bytes"));
    }
    if name.starts_with(b"/dev/") {
        return unsupported("devices are not supported: only files that the program makes");
    }
    Ok(name.strip_prefix(b"./").unwrap_or(&name).to_vec())
}

/// None, with `errno` set, if it cannot be opened.
fn open<H: Host>(call: &mut Call<H>) -> Result<Option<Stream>> {
    let (name, letters) = (name(call, 0)?, call.string(1)?);
    let (kind, rest) = match letters.split_first() {
        Some((&kind @ (b'r' | b'w' | b'a'), rest))
            if rest.iter().all(|it| b"+btx".contains(it)) =>
        {
            (kind, rest)
        }
        _ => {
            let mode = letters[..letters.len().min(20)].escape_ascii();
            let known = "`r`, `w` or `a`, then perhaps `+` and `b`";
            return call.invalid(format!("gets the mode \"{mode}\"; a mode is {known}"));
        }
    };
    let updates = rest.contains(&b'+');
    let (reads, writes) = (kind == b'r' || updates, kind != b'r' || updates);
    let files = &mut call.streams().disk().files;
    let file = match files.names.get(&name) {
        Some(_) if kind != b'r' && rest.contains(&b'x') => {
            return call.set_errno(EEXIST).and(Ok(None));
        }
        Some(&file) => file,
        None if kind == b'r' || name.is_empty() => return call.set_errno(ENOENT).and(Ok(None)),
        None => files.create()?,
    };
    files.names.insert(name, file);
    if kind == b'w' {
        files.truncate(file);
    }
    let position = if reads { 0 } else { files.contents(file).len() };
    let target = Target::File(file, Mode { reads, writes, appends: kind == b'a' });
    Ok(Some(Stream { target, position, ..Stream::default() }))
}

fn freopen<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let id = call.stream_id(2)?;
    if call.pointer(0).is_null() {
        return unsupported("`freopen` with no name is not supported");
    }
    call.flush(id)?;
    let stream = open(call)?;
    // Or else `printf` would not commute with the functions that read.
    if matches!(id, STDOUT | STDERR)
        && matches!(stream, Some(Stream { target: Target::File(_, Mode { reads: true, .. }), .. }))
    {
        return unsupported("reopening `stdout` or `stderr` for reading is not supported");
    }
    let result = if stream.is_some() { pointer(call.pointer(2)) } else { null() };
    call.streams().replace(id, stream.unwrap_or_else(closed));
    result
}

fn tmpnam<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let disk = call.streams().disk();
    let name = loop {
        disk.temporary_names += 1;
        let name = format!("temporary{:06}", disk.temporary_names).into_bytes();
        if !disk.files.names.contains_key(&name) {
            break name;
        }
    };
    let to = if call.pointer(0).is_null() { call.host.own(Own::Text) } else { call.pointer(0) };
    call.write_string(to, name).and(pointer(to))
}

fn fflush<H: Host>(call: &mut Call<H>) -> Answer<H> {
    if call.pointer(0).is_null() {
        let writing = call.streams().all().filter(|(_, stream)| stream.is_writing);
        let writing: Vec<StreamId> = writing.map(|(id, _)| id).collect();
        return writing.into_iter().try_for_each(|id| call.flush(id)).and(int(0));
    }
    let id = call.stream_id(0)?;
    if call.terminal(id).is_some() {
        return int(0);
    }
    match call.stream(id)?.target {
        Target::File(_, mode) if mode.writes => call.flush(id).and(int(0)),
        _ if id == STDIN => call.invalid(
            "is only defined for output, and gets `stdin`; to skip the rest of a line, call \
             `getchar` until it gives `'\\n'` or `EOF`",
        ),
        _ => call.invalid("is only defined for output, and gets a stream that is open for reading"),
    }
}

fn set_buffering<H: Host>(call: &mut Call<H>, is_unbuffered: bool) -> Result<()> {
    let id = call.stream_id(0)?;
    if id > STDERR {
        call.stream(id)?.is_unbuffered = is_unbuffered;
    }
    Ok(())
}

/// With no new name, it removes the file.
fn rename<H: Host>(call: &mut Call<H>, new: Option<Vec<u8>>) -> Answer<H> {
    let old = name(call, 0)?;
    let streams = call.streams();
    let names = &mut streams.disk().files.names;
    let Some(file) = names.remove(&old) else { return call.fail(ENOENT) };
    if let Some(nameless) = new.map_or(Some(file), |new| names.insert(new, file)) {
        streams.release(nameless);
    }
    int(0)
}

/// The position of a stream and the length of its file. None, with `errno` set, for a terminal.
fn extent<H: Host>(call: &mut Call<H>) -> Result<Option<(i128, i128)>> {
    let stream = call.stream(call.stream_id(0)?)?;
    let Target::File(file, mode) = stream.target else {
        return call.set_errno(ESPIPE).and(Ok(None));
    };
    let (position, unwritten) = (stream.position, stream.unwritten.len());
    let pushed = stream.pushed.len() as i128;
    let length = call.streams().disk().files.contents(file).len();
    let start = if mode.appends && unwritten > 0 { length } else { position };
    Ok(Some((i128::from(start + unwritten) - pushed, length.into())))
}

fn tell<H: Host>(call: &mut Call<H>) -> Result<Option<i128>> {
    Ok(extent(call)?.map(|(position, _)| IntType::Long.convert(position)))
}

fn seek<H: Host>(call: &mut Call<H>, offset: i128, whence: i128) -> Answer<H> {
    let id = call.stream_id(0)?;
    call.flush(id)?;
    let Some((position, length)) = extent(call)? else { return int(-1) };
    let target = match whence {
        0 => offset,
        1 => position + offset,
        2 => length + offset,
        _ => -1,
    };
    if !(0..=IntType::Long.max()).contains(&target) {
        return call.fail(EINVAL);
    }
    let stream = call.stream(id)?;
    stream.pushed.clear();
    (stream.position, stream.at_end, stream.is_reading) = (target as u64, false, false);
    int(0)
}
