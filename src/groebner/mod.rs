//! Gröbner bases over Q and over fields of rational functions.
