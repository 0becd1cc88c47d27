//! Native Z3 as a child process.
