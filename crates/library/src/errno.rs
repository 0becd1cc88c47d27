//! The codes of `<errno.h>`, and glibc's words for them.

pub const ENOENT: i32 = 2;
pub const EBADF: i32 = 9;
pub const ENOMEM: i32 = 12;
pub const EEXIST: i32 = 17;
pub const EINVAL: i32 = 22;
pub const ESPIPE: i32 = 29;
pub const EDOM: i32 = 33;
pub const ERANGE: i32 = 34;
pub const EILSEQ: i32 = 84;

const FROM_ZERO: &str = "Success|Operation not permitted|No such file or directory|\
    No such process|Interrupted system call|Input/output error|No such device or address|\
    Argument list too long|Exec format error|Bad file descriptor|No child processes|\
    Resource temporarily unavailable|Cannot allocate memory|Permission denied|Bad address|\
    Block device required|Device or resource busy|File exists|Invalid cross-device link|\
    No such device|Not a directory|Is a directory|Invalid argument|\
    Too many open files in system|Too many open files|Inappropriate ioctl for device|\
    Text file busy|File too large|No space left on device|Illegal seek|Read-only file system|\
    Too many links|Broken pipe|Numerical argument out of domain|Numerical result out of range|\
    Resource deadlock avoided|File name too long|No locks available|Function not implemented";

pub fn message(code: i128) -> String {
    let known = match code {
        61 => Some("No data available"),
        75 => Some("Value too large for defined data type"),
        84 => Some("Invalid or incomplete multibyte or wide character"),
        95 => Some("Operation not supported"),
        105 => Some("No buffer space available"),
        110 => Some("Connection timed out"),
        _ => usize::try_from(code).ok().and_then(|code| FROM_ZERO.split('|').nth(code)),
    };
    known.map_or_else(|| format!("Unknown error {code}"), str::to_owned)
}
