//! The table of built-in commands.
