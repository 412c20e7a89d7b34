//! Reading and printing integers, polynomials, curves and classes. Public data only.
