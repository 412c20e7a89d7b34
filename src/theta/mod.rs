//! Kummer surfaces in the theta model, and constant-time chains of isogenies.
