//! A call in progress: its arguments, and the ways to answer it.

use c::{FloatType, IntType, Undefined};

use crate::fault::undefined;
use crate::{Address, Host, Own, Reply, Result, Scalar};

pub struct Call<'a, H: Host> {
    pub host: &'a mut H,
    pub name: &'static str,
    pub arguments: &'a [Scalar<H::Pointer>],
}

pub type Answer<H> = Result<Reply<<H as Host>::Pointer>>;

/// Each body, after the names that share it.
pub type Bodies<'a, H> = &'a [(&'static str, fn(&mut Call<H>) -> Answer<H>)];

impl<H: Host> Call<'_, H> {
    pub fn int(&self, index: usize) -> i128 {
        match self.arguments.get(index) {
            Some(Scalar::Int(value, _)) => *value,
            _ => 0,
        }
    }

    pub fn size(&self, index: usize) -> u64 {
        self.int(index) as u64
    }

    pub fn byte(&self, index: usize) -> u8 {
        self.int(index) as u8
    }

    pub fn float(&self, index: usize) -> f64 {
        match self.arguments.get(index) {
            Some(Scalar::Float(value, _)) => *value,
            _ => 0.0,
        }
    }

    pub fn pointer(&self, index: usize) -> H::Pointer {
        match self.arguments.get(index) {
            Some(Scalar::Pointer(pointer)) => *pointer,
            _ => H::Pointer::default(),
        }
    }

    pub fn string(&mut self, index: usize) -> Result<Vec<u8>> {
        self.host.read_string(self.pointer(index), None)
    }

    /// Shows `decide` ever longer starts of a string, and whether that is all of it, until it
    /// answers. So a loop that takes a long string apart is not quadratic.
    pub fn scan<T>(
        &mut self,
        at: H::Pointer,
        decide: impl Fn(&[u8], bool) -> Option<T>,
    ) -> Result<Option<T>> {
        let mut most = 128;
        loop {
            let start = self.host.read_string(at, Some(most))?;
            let is_whole = (start.len() as u64) < most;
            let found = decide(&start, is_whole);
            if is_whole || found.is_some() {
                return Ok(found);
            }
            most *= 2;
        }
    }

    pub fn write_string(&mut self, at: H::Pointer, mut text: Vec<u8>) -> Result<()> {
        text.push(0);
        self.host.write_bytes(at, &text)
    }

    /// Writes a result through an argument that may be null.
    pub fn write_unless_null(&mut self, index: usize, value: Scalar<H::Pointer>) -> Result<()> {
        let at = self.pointer(index);
        if at.is_null() { Ok(()) } else { self.host.write(at, value) }
    }

    pub fn set_errno(&mut self, code: i32) -> Result<()> {
        let errno = self.host.own(Own::Errno);
        self.host.write(errno, Scalar::Int(code.into(), IntType::Int))
    }

    /// Sets `errno` and returns -1.
    pub fn fail(&mut self, code: i32) -> Answer<H> {
        self.set_errno(code)?;
        int(-1)
    }

    /// Each area is a start and a number of bytes.
    pub fn require_apart(&self, to: (H::Pointer, u64), from: (H::Pointer, u64)) -> Result<()> {
        let overlap = to.0.minus(from.0).is_some_and(|distance| {
            let first_length = if distance < 0 { to.1 } else { from.1 };
            to.1 > 0 && from.1 > 0 && distance.unsigned_abs() < first_length
        });
        if !overlap {
            return Ok(());
        }
        let advice = if self.name.contains("cpy") { "; `memmove` allows that" } else { "" };
        let text = format!("`{}` writes to bytes that it also reads{advice}", self.name);
        undefined(Undefined::Overlap, text)
    }

    /// The text goes on from the function's name.
    pub fn invalid<T>(&self, text: impl std::fmt::Display) -> Result<T> {
        undefined(Undefined::InvalidArgument, format!("`{}` {text}", self.name))
    }
}

pub fn integer<P>(value: impl Into<i128>, ty: IntType) -> Result<Reply<P>> {
    Ok(Reply::Value(Scalar::Int(value.into(), ty)))
}

pub fn int<P>(value: impl Into<i128>) -> Result<Reply<P>> {
    integer(value, IntType::Int)
}

pub fn long<P>(value: impl Into<i128>) -> Result<Reply<P>> {
    integer(value, IntType::Long)
}

pub fn size<P>(value: usize) -> Result<Reply<P>> {
    integer(value as u64, IntType::UnsignedLong)
}

pub fn float<P>(value: f64, ty: FloatType) -> Result<Reply<P>> {
    Ok(Reply::Value(Scalar::Float(value, ty)))
}

pub fn pointer<P>(value: P) -> Result<Reply<P>> {
    Ok(Reply::Value(Scalar::Pointer(value)))
}

pub fn null<P: Address>() -> Result<Reply<P>> {
    pointer(P::default())
}

pub fn nothing<P>() -> Result<Reply<P>> {
    Ok(Reply::Value(Scalar::Nothing))
}
