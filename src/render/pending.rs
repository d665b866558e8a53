//! A picture that has only its caption.

use super::Screen;
use crate::base::{Context, Result};

pub struct Picture {
    caption: String,
}

impl Picture {
    pub fn caption(&self) -> &str {
        &self.caption
    }

    pub fn terminal(&self, _screen: &Screen, _ctx: &Context) -> Result<String> {
        Ok(self.caption.clone())
    }

    pub fn svg(&self, _ctx: &Context) -> Result<String> {
        Ok(String::new())
    }
}
