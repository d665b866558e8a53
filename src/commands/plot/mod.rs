//! Pictures.

pub mod display;
pub mod graphs;
pub mod implicit;
mod looks;
mod options;
pub mod points;
mod ranges;
pub mod whole;

use std::path::Path;

use self::options::Options;
use crate::eval::{Argument, Call, Result, Value, write_file};
use crate::render::Picture;
use crate::render::picture::Scene;

/// What a call returns that has made a scene: a picture with its options, or nothing if they name a file.
fn finished(call: &mut Call, scene: Scene, options: &Options) -> Result<Value> {
    finished_as(call, call.values(), scene, options)
}

/// The same for a picture that is to be written with other arguments.
fn finished_as(
    call: &mut Call,
    arguments: Vec<Value>,
    scene: Scene,
    options: &Options,
) -> Result<Value> {
    let scene = options.applied(scene, call)?;
    match options.get("file") {
        Some(file) => write(call, file, &scene).map(|()| Value::null()),
        None => Value::picture(call.command().name, arguments, scene),
    }
}

fn write(call: &mut Call, file: &Argument, scene: &Scene) -> Result<()> {
    let (name, ctx) = (file.string()?, &call.ctx().silent());
    let picture = || Picture::new(scene, ctx);
    let bytes = match Path::new(&name.to_lowercase()).extension().and_then(|own| own.to_str()) {
        Some("svg") => picture()?.svg(ctx)?.into_bytes(),
        Some("png") => picture()?.png(ctx)?,
        Some("obj") => picture()?.obj()?.into_bytes(),
        _ => {
            return Err(file.expected(
                "a file name that ends in .svg or .png, for a drawing, or .obj, for a mesh",
            ));
        }
    };
    let path = call.path(&name);
    write_file(&path, bytes).map_err(|error| file.blame(error))?;
    call.note(&format!("Wrote {}", path.display()));
    Ok(())
}
