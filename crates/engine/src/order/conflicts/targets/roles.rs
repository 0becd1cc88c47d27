//! What the functions of the library do with pointers, in more detail than [`c::LibraryEffects`].

use c::Library;

use super::Location;

fn is_one_of(function: Library, names: &str) -> bool {
    names.split(' ').any(|name| name == function.name())
}

pub fn standard_stream(address: i128) -> Option<Location> {
    (1..=3).contains(&address).then_some(Location::Stream(address))
}

/// It keeps a pointer that it is given, or follows those that it finds behind one.
pub fn keeps_pointers(function: Library) -> bool {
    function.name().starts_with('v')
        || is_one_of(function, "strtok strtok_r strsep getline getdelim setbuf setvbuf")
}

/// It copies bytes that may be those of a pointer.
pub fn moves_bytes(function: Library) -> bool {
    is_one_of(function, "memcpy memmove memchr fread fwrite read write")
}

/// Through its second argument it stores a pointer into its first.
pub fn stores_end(function: Library) -> bool {
    function.name().starts_with("strto") && !function.name().starts_with("strtok")
}

/// Where a pointer that a function gives back leads.
pub enum Yield {
    Block,
    Argument,
    At(Location),
}

pub fn yields(function: Library) -> Yield {
    let into_argument = "memchr strchr strrchr strstr strpbrk memset memcpy memmove strcpy stpcpy \
                         strncpy strcat strncat gets fgets bsearch";
    if function.effects().allocates {
        Yield::Block
    } else if is_one_of(function, into_argument) {
        Yield::Argument
    } else if is_one_of(function, "fopen tmpfile") {
        Yield::At(Location::File)
    } else if is_one_of(function, "__errno_location") {
        Yield::At(Location::Errno)
    } else if uses_buffer(function) && !is_one_of(function, "tmpnam") {
        Yield::At(Location::Buffer)
    } else {
        Yield::At(Location::Outside)
    }
}

pub fn uses_buffer(function: Library) -> bool {
    is_one_of(function, "strerror gmtime localtime asctime ctime setlocale tmpnam")
}

/// Which arguments a function that writes may write through.
pub enum Written {
    Only(usize),
    From(usize),
    /// As `printf`: with `%n`, those after the format, which is at this position. And the first,
    /// if it comes before the format.
    Counts(usize),
    Nothing,
}

pub fn written(function: Library) -> Written {
    let first = "memcpy memmove strcpy stpcpy strncpy strcat strncat strxfrm strftime";
    match function.name() {
        "printf" => Written::Counts(0),
        "fprintf" | "sprintf" => Written::Counts(1),
        "snprintf" => Written::Counts(2),
        "scanf" => Written::From(1),
        "fscanf" | "sscanf" => Written::From(2),
        "gmtime" | "localtime" | "asctime" | "ctime" | "setlocale" => Written::Nothing,
        _ if stores_end(function) => Written::Only(1),
        _ if is_one_of(function, first) => Written::Only(0),
        _ => Written::From(0),
    }
}

/// Whether the program can tell what `errno` holds.
pub fn shows_errno(function: Library) -> bool {
    is_one_of(function, "__errno_location perror")
}

pub fn is_random(function: Library) -> bool {
    is_one_of(function, "rand srand random srandom")
}

pub fn registers_handler(function: Library) -> bool {
    is_one_of(function, "atexit at_quick_exit")
}
