//! The functions of the standard library, and what each may do. The headers give their types.

/// A function that a built-in header declares.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Library(u16);

/// All that a call may do, for some arguments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LibraryEffects {
    /// Objects that its arguments lead to, or that it has kept a pointer to.
    pub reads: bool,
    pub writes: bool,
    /// It may write to `stdout` or `stderr`.
    pub prints: bool,
    /// It uses what the library keeps: streams, files, the seed of `rand`, the place of `strtok`.
    pub has_state: bool,
    /// It may read the standard input.
    pub reads_input: bool,
    /// It tells the time.
    pub reads_clock: bool,
    pub sets_errno: bool,
    pub allocates: bool,
    pub frees: bool,
    /// It calls a function that it is given, or that `atexit` was.
    pub calls_back: bool,
    /// It may end the program.
    pub ends: bool,
}

const NO_EFFECTS: LibraryEffects = LibraryEffects {
    reads: false,
    writes: false,
    prints: false,
    has_state: false,
    reads_input: false,
    reads_clock: false,
    sets_errno: false,
    allocates: false,
    frees: false,
    calls_back: false,
    ends: false,
};

macro_rules! effects {
    ([$($effect:ident)*]) => { LibraryEffects { $($effect: true,)* ..NO_EFFECTS } };
}

/// A name in the second block also stands for its variants that end in `f` and `l`.
macro_rules! functions {
    ({ $($effects:tt $($name:ident)*;)* } { $($real_effects:tt $($real:ident)*;)* }) => {
        &[
            $($((stringify!($name), effects!($effects)),)*)*
            $($(
                (stringify!($real), effects!($real_effects)),
                (concat!(stringify!($real), "f"), effects!($real_effects)),
                (concat!(stringify!($real), "l"), effects!($real_effects)),
            )*)*
        ]
    };
}

// What closes, reopens or flushes `stdout` counts as printing, so `printf` needs no `has_state`.
static FUNCTIONS: &[(&str, LibraryEffects)] = functions!({
    [prints] putchar putchar_unlocked;
    [reads prints] puts;
    [reads writes prints] printf vprintf;
    [reads writes] sprintf snprintf vsprintf vsnprintf sscanf vsscanf;
    [reads writes prints has_state sets_errno] fprintf vfprintf;
    [reads prints has_state sets_errno] fputs fwrite perror freopen fsetpos write;
    [prints has_state sets_errno] putc fputc fclose fflush fseek ftell rewind;
    [writes prints has_state sets_errno] fgetpos;
    [prints has_state] setbuf setvbuf feof ferror clearerr;
    [has_state reads_input] getchar getchar_unlocked;
    [has_state] ungetc tmpfile;
    [has_state reads_input sets_errno] getc fgetc;
    [writes has_state reads_input] gets;
    [writes has_state] tmpnam;
    [writes has_state reads_input sets_errno] fgets fread read;
    [reads writes has_state reads_input] scanf vscanf;
    [reads writes has_state reads_input sets_errno] fscanf vfscanf;
    [reads writes has_state reads_input sets_errno allocates frees] getline getdelim;
    [reads has_state sets_errno] fopen remove rename;

    [allocates sets_errno] malloc calloc aligned_alloc;
    [reads allocates frees sets_errno] realloc;
    [frees] free;
    [reads] atoi atol atoll atof getenv system;
    [reads writes sets_errno] strtol strtoll strtoul strtoull strtoimax strtoumax;
    [reads writes sets_errno] strtod strtof strtold;
    [] abs labs llabs imaxabs div ldiv lldiv imaxdiv;
    [has_state] rand srand random srandom atexit at_quick_exit;
    [reads writes calls_back] qsort;
    [reads calls_back] bsearch;
    [ends] abort _Exit;
    [has_state calls_back ends] exit quick_exit;
    [reads writes sets_errno] mblen mbtowc wctomb mbstowcs wcstombs;

    [reads] strlen strnlen strcmp strncmp strcasecmp strncasecmp strcoll memcmp;
    [reads] memchr strchr strrchr strstr strpbrk strspn strcspn;
    [writes] memset bzero;
    [reads writes] memcpy memmove strcpy stpcpy strncpy strcat strncat strxfrm strtok_r strsep;
    [reads writes has_state] strtok;
    [writes has_state] strerror;
    [reads allocates sets_errno] strdup strndup;

    [] isalnum isalpha isblank iscntrl isdigit isgraph islower isprint ispunct isspace isupper;
    [] isxdigit tolower toupper isascii toascii;

    [reads_clock] clock;
    [] difftime sleep usleep getpid __errno_location;
    [writes reads_clock] time timespec_get clock_gettime gettimeofday;
    [reads writes] mktime strftime;
    [reads writes has_state] gmtime localtime asctime ctime setlocale;

    [] __fpclassify __fpclassifyf __isinf __signbit __islessgreater __isunordered;
} {
    [] fabs ceil floor trunc round rint nearbyint lround llround lrint llrint;
    [] copysign fmax fmin fma cbrt atan asinh tanh erf logb;
    [sets_errno] sqrt pow hypot exp exp2 expm1 log log10 log1p log2 erfc lgamma tgamma;
    [sets_errno] sin cos tan asin acos atan2 sinh cosh acosh atanh;
    [sets_errno] fmod remainder fdim nextafter nexttoward ldexp scalbn scalbln ilogb;
    [writes] frexp modf remquo;
    [reads] nan;
});

impl Library {
    pub fn named(name: &str) -> Option<Library> {
        FUNCTIONS.iter().position(|(known, _)| *known == name).map(|index| Library(index as u16))
    }

    pub fn all() -> impl Iterator<Item = Library> {
        (0..FUNCTIONS.len() as u16).map(Library)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> &'static str {
        FUNCTIONS[self.index()].0
    }

    pub fn effects(self) -> LibraryEffects {
        FUNCTIONS[self.index()].1
    }
}
