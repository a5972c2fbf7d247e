//! The `huygens` command.

fn main() {}
