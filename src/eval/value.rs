//! Values.

use std::fmt;
use std::rc::Rc;

use crate::poly::RatFun;

/// What an expression evaluates to.
#[derive(Clone, Debug)]
pub enum Value {
    Function(Rc<RatFun>),
    List(Rc<[Value]>),
}

impl Value {
    /// The empty sequence, which is shown as nothing.
    pub fn null() -> Self {
        Self::List(Rc::new([]))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}
