// The first value fits its bit-field, and the second does not.
// expect error: line 5
struct flags { unsigned level : 3; };
struct flags fits = {7.5};
struct flags too_large = {9.5};
