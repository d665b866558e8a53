//! Arguments, prompt, replay and signals.
