//! Characters, lines and blocks, read and written as they are.

use c::{IntType, Undefined};

use crate::call::{Answer, Bodies, Call, int, long, nothing, null, pointer, size};
use crate::errno::{self, EBADF};
use crate::fault::undefined;
use crate::stdlib::heap::reallocate;
use crate::want::Want;
use crate::world::{STDERR, STDIN, STDOUT, StreamId, Target};
use crate::{Address, Fault, Host, Own, Result, Scalar};

/// The block that glibc's `getline` starts with.
const FIRST_LINE_BYTES: u64 = 120;

pub const fn bodies<'a, H: Host + 'a>() -> Bodies<'a, H> {
    &[
        ("getchar getchar_unlocked", |call| getc(call, STDIN)),
        ("getc fgetc", |call| getc(call, call.stream_id(0)?)),
        ("ungetc", ungetc),
        ("fgets", fgets),
        ("gets", gets),
        ("getline", |call| getdelim(call, b'\n', call.stream_id(2)?)),
        ("getdelim", |call| getdelim(call, call.byte(2), call.stream_id(3)?)),
        ("fread", |call| {
            let (each, stream) = (call.size(1), call.stream_id(3)?);
            let count =
                read_block(call, stream, call.pointer(0), each.saturating_mul(call.size(2)))?;
            size(count.checked_div(each).unwrap_or(0) as usize)
        }),
        ("read", |call| match call.int(0) {
            0 => long(read_block(call, STDIN, call.pointer(1), call.size(2))?),
            _ => call.set_errno(EBADF).and(long(-1)),
        }),
        ("putchar putchar_unlocked", |call| putc(call, STDOUT)),
        ("putc fputc", |call| putc(call, call.stream_id(1)?)),
        ("puts", |call| {
            let mut line = call.string(0)?;
            line.push(b'\n');
            int(if call.put(STDOUT, &line)? { line.len() as i64 } else { -1 })
        }),
        ("fputs", |call| {
            let text = call.string(0)?;
            int(if call.put(call.stream_id(1)?, &text)? { 1 } else { -1 })
        }),
        ("fwrite", |call| {
            let (total, stream) = (call.size(1).saturating_mul(call.size(2)), call.stream_id(3)?);
            let is_written = write_block(call, stream, call.pointer(0), total)?;
            size(if is_written && total > 0 { call.size(2) as usize } else { 0 })
        }),
        ("write", |call| {
            let stream = call.size(0).wrapping_add(1);
            if !matches!(stream, STDOUT | STDERR) {
                return call.set_errno(EBADF).and(long(-1));
            }
            let is_written = write_block(call, stream, call.pointer(1), call.size(2))?;
            long(if is_written { call.int(2) } else { -1 })
        }),
        ("perror", perror),
    ]
}

fn getc<H: Host>(call: &mut Call<H>, stream: StreamId) -> Answer<H> {
    call.read_from(stream, |call, reader| {
        call.prompt(reader, 0, &Want::Character, None);
        match reader.next() {
            Some(byte) => int(byte),
            None => {
                call.ran_out(reader);
                int(-1)
            }
        }
    })
}

fn ungetc<H: Host>(call: &mut Call<H>) -> Answer<H> {
    /// C promises one.
    const MOST: usize = 4096;
    let (id, byte, is_eof) = (call.stream_id(1)?, call.byte(0), call.int(0) == -1);
    let stream = call.stream(id)?;
    let reads = match stream.target {
        Target::File(_, mode) => mode.reads && !stream.is_writing,
        Target::Terminal | Target::Closed => id == STDIN,
    };
    if is_eof || !reads || stream.pushed.len() == MOST {
        return int(-1);
    }
    stream.pushed.push(byte);
    (stream.at_end, stream.is_reading) = (false, true);
    int(byte)
}

/// None at the end of the stream.
fn line<H: Host>(
    call: &mut Call<H>,
    stream: StreamId,
    delimiter: u8,
    most: u64,
) -> Result<Option<Vec<u8>>> {
    call.read_from(stream, |call, reader| {
        call.prompt(reader, 0, &Want::Line, None);
        let line = reader.line(delimiter, most);
        if !line.is_empty() || most == 0 {
            return Ok(Some(line));
        }
        call.ran_out(reader);
        if reader.is_input && call.host.assumes_success() { Err(Fault::Excluded) } else { Ok(None) }
    })
}

fn fgets<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let (to, stream) = (call.pointer(0), call.stream_id(2)?);
    let Ok(most) = u64::try_from(call.int(1) - 1) else {
        return call.invalid(format!("needs a positive size, and gets {}", call.int(1)));
    };
    call.host.require(to, 0)?;
    match line(call, stream, b'\n', most)? {
        Some(line) => call.write_string(to, line).and(pointer(to)),
        None => null(),
    }
}

fn gets<H: Host>(call: &mut Call<H>) -> Answer<H> {
    call.host.require(call.pointer(0), 0)?;
    let Some(mut line) = line(call, STDIN, b'\n', u64::MAX)? else { return null() };
    line.pop_if(|last| *last == b'\n');
    call.write_string(call.pointer(0), line).and(pointer(call.pointer(0)))
}

fn getdelim<H: Host>(call: &mut Call<H>, delimiter: u8, stream: StreamId) -> Answer<H> {
    let mut block = call.host.read_pointer(call.pointer(0))?;
    let room = match block.is_null() {
        true => 0,
        false => call.host.read_int(call.pointer(1), IntType::UnsignedLong)? as u64,
    };
    let line = line(call, stream, delimiter, u64::MAX)?;
    let length = line.as_ref().map_or(0, |line| line.len() as u64);
    if length >= room {
        let room = if room == 0 { FIRST_LINE_BYTES } else { room };
        let room = if length >= room { (2 * room).max(length + 1) } else { room };
        block = reallocate(call, block, room)?;
        if block.is_null() {
            return long(-1);
        }
        call.host.write(call.pointer(0), Scalar::Pointer(block))?;
        call.host.write(call.pointer(1), Scalar::Int(room.into(), IntType::UnsignedLong))?;
    }
    match line {
        Some(line) => call.write_string(block, line).and(long(length)),
        None => long(-1),
    }
}

/// The number of bytes that were there.
fn read_block<H: Host>(
    call: &mut Call<H>,
    stream: StreamId,
    to: H::Pointer,
    most: u64,
) -> Result<u64> {
    call.read_from(stream, |call, reader| {
        call.prompt(reader, 0, &Want::Line, None);
        let bytes: Vec<_> = (0..most).map_while(|_| reader.next_object()).collect();
        if !bytes.is_empty() {
            call.host.write_object(to, &bytes)?;
        } else if most > 0 {
            call.ran_out(reader);
        }
        Ok(bytes.len() as u64)
    })
}

fn write_block<H: Host>(
    call: &mut Call<H>,
    stream: StreamId,
    from: H::Pointer,
    count: u64,
) -> Result<bool> {
    if count == 0 {
        return call.stream(stream).and(Ok(true));
    }
    call.host.require(from, count)?;
    let bytes = call.host.read_object(from, count)?;
    if call.terminal(stream).is_none() {
        return call.put_in_file(stream, &bytes);
    }
    let Some(bytes) = bytes.into_iter().collect::<Option<Vec<u8>>>() else {
        let text = format!("`{}` prints a byte that has no value", call.name);
        return undefined(Undefined::Uninitialised, text);
    };
    call.put(stream, &bytes)
}

fn putc<H: Host>(call: &mut Call<H>, stream: StreamId) -> Answer<H> {
    let byte = call.byte(0);
    int(if call.put(stream, &[byte])? { i32::from(byte) } else { -1 })
}

fn perror<H: Host>(call: &mut Call<H>) -> Answer<H> {
    let mut line = if call.pointer(0).is_null() { Vec::new() } else { call.string(0)? };
    if !line.is_empty() {
        line.extend(b": ");
    }
    let errno = call.host.own(Own::Errno);
    line.extend(errno::message(call.host.read_int(errno, IntType::Int)?).bytes());
    line.push(b'\n');
    call.put(STDERR, &line).and(nothing())
}
