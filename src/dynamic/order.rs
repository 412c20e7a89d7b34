//! Frobenius, orders and logarithms on a curve chosen at run time.
