//! Caravantes, Pérez-Díaz and Sendra, "A Maple package to deal with the birationality of curves and
//! surfaces parametrizations" (2020).
//!
//! It restates algorithms of two earlier papers, so it has no code of its own.
//!
//! | In this paper | Here |
//! |---|---|
//! | Algorithm 1 | [`algorithm_prsc`](super::partial_2013::algorithm_prsc). Its steps 1, 2–4, 5, 6–8 and 9 are steps 1–2, 3, 4, 5 and 6 there |
//! | Algorithm 2 | [`algorithm_rs`](super::partial_2013::algorithm_rs) |
//! | The map degree of a surface | [`degree_2004`](super::degree_2004) |
