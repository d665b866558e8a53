//! Mu-bases, and the methods built on them.
