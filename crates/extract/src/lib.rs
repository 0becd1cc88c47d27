//! From typed C to an annotated ABS model.
