//! C and ACSL, from text to a typed program.
