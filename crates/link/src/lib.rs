//! Links that hold a whole example.
