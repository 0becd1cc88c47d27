// Floating point is not supported, so this header declares nothing.
