//! ABS: syntax, printer and type checker.
