//! Vector files: reading, checking and generating. Public data only.
