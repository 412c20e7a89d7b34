//! A field, curve and class chosen at run time. Public data only.
