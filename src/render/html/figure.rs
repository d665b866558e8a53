//! A picture on a page.

use super::escaped;
use crate::base::{Context, Result};
use crate::render::Picture;

pub fn html(picture: &Picture, ctx: &Context) -> Result<String> {
    let (svg, caption) = (picture.svg(ctx)?, picture.subtitle());
    Ok(format!("<figure>{svg}<figcaption>{}</figcaption></figure>\n", escaped(&caption)))
}
