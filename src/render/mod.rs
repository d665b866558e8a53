//! Values as text, formulas and pictures.
