//! Proper reparametrization.
