//! The `cnfgrade` program.

fn main() {}
