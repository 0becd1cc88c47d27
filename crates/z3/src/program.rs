//! Which solver is meant, and where its program is.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use smt::Dialect;

pub const MEMORY_IN_MEGABYTES: u64 = 2048;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Brand {
    #[default]
    Z3,
    Cvc5,
}

impl Brand {
    /// What its program is usually called.
    pub fn command(self) -> &'static str {
        match self {
            Brand::Z3 => "z3",
            Brand::Cvc5 => "cvc5",
        }
    }

    /// The variable of the environment that names its program.
    pub fn variable(self) -> &'static str {
        match self {
            Brand::Z3 => "ANYORDER_Z3",
            Brand::Cvc5 => "ANYORDER_CVC5",
        }
    }

    pub(crate) fn dialect(self) -> &'static dyn Dialect {
        match self {
            Brand::Z3 => &smt::Z3,
            Brand::Cvc5 => &smt::Cvc5,
        }
    }

    pub(crate) fn arguments(self) -> Vec<String> {
        match self {
            Brand::Z3 => {
                vec!["-in".into(), "-smt2".into(), format!("-memory:{MEMORY_IN_MEGABYTES}")]
            }
            Brand::Cvc5 => vec!["--lang=smt2".into(), "--no-interactive".into()],
        }
    }
}

#[derive(Clone)]
pub struct Program {
    pub brand: Brand,
    pub path: OsString,
}

impl Program {
    /// The one that the environment names, or else the one installed with us, or else the one on the PATH.
    pub fn find(brand: Brand) -> Program {
        let named = std::env::var_os(brand.variable()).filter(|name| !name.is_empty());
        let path = named.or_else(|| installed(brand).map(PathBuf::into_os_string));
        Program { brand, path: path.unwrap_or_else(|| brand.command().into()) }
    }
}

/// `libexec` lies beside the command in the archive, and beside its `bin` under a prefix.
fn installed(brand: Brand) -> Option<PathBuf> {
    let own = std::env::current_exe().and_then(|it| it.canonicalize()).ok()?;
    let folder = own.parent()?;
    let prefix = folder.parent().filter(|_| folder.ends_with("bin"));
    let below = |root: &Path| root.join("libexec/anyorder").join(brand.command());
    [folder].into_iter().chain(prefix).map(below).find(|it| it.is_file())
}
