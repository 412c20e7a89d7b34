//! Frobenius, group orders and structure. Public data only.
