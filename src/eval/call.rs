//! What a command is given.

/// A call of a command.
pub struct Call;

/// An argument of a call.
pub struct Argument;
