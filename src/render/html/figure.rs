//! A picture on a page. Without scripts it is a drawing; with them it turns, and an animation plays.

use html_escape::encode_double_quoted_attribute as quoted;

use super::escaped;
use crate::base::{Context, Result};
use crate::render::Picture;

/// How a picture starts that [`script`] brings to life.
pub const OPENING: &str = "<birat-picture";

/// It is needed once on a page, and does no harm twice.
pub fn script() -> String {
    format!("<script type=\"module\">\n{}</script>\n", include_str!("picture.js"))
}

/// The frames of an animation wait in templates, behind the drawing of a few of them.
pub fn html(picture: &Picture, ctx: &Context) -> Result<String> {
    let attribute = |name: &str, value: &Option<String>| {
        value
            .as_ref()
            .map(|value| format!(" data-{name}=\"{}\"", quoted(value)))
            .unwrap_or_default()
    };
    let drawing = match &picture.slides(ctx)?[..] {
        [slide] if slide.model.is_none() => slide.svg.clone(),
        [slide] => {
            format!("{OPENING}{}>{}</birat-picture>", attribute("model", &slide.model), slide.svg)
        }
        slides => {
            let templates = slides.iter().map(|slide| {
                let (caption, model) =
                    (attribute("caption", &slide.caption), attribute("model", &slide.model));
                format!("<template{caption}{model}>{}</template>\n", slide.svg)
            });
            format!(
                "{OPENING}>{}{}</birat-picture>",
                picture.svg(ctx)?,
                templates.collect::<String>()
            )
        }
    };
    Ok(format!(
        "<figure>{drawing}<figcaption>{}</figcaption></figure>\n",
        escaped(&picture.subtitle())
    ))
}
