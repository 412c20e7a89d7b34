pub mod chains;
pub mod fields;
pub mod groups;
pub mod ladders;
pub mod sextics;
