//! `order`, `log` and `search`.
