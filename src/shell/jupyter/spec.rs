//! Telling Jupyter that the kernel exists.

use std::path::PathBuf;
use std::{env, fs};

use serde_json::json;

use crate::eval::{Error, Result, write_file};
use crate::shell::terminal::variable;
use crate::syntax::KERNEL_NAME;

/// Registers this very program for the current user. Returns the folder that it has written.
pub fn install() -> Result<PathBuf> {
    let program = env::current_exe().ok().and_then(|path| path.into_os_string().into_string().ok());
    let program = program.ok_or_else(|| Error::new("cannot name the path of birat in UTF-8"))?;
    let home = data_folder().ok_or_else(|| {
        Error::new("cannot find Jupyter's folder").with_help("name it in JUPYTER_DATA_DIR")
    })?;
    let folder = home.join("kernels").join(KERNEL_NAME);
    fs::create_dir_all(&folder).map_err(|cause| {
        Error::new(format!("cannot make the folder {}: {}", folder.display(), cause.kind()))
    })?;
    let spec = json!({
        "argv": [program, "--kernel", "{connection_file}"],
        "display_name": KERNEL_NAME,
        "language": KERNEL_NAME,
        // Unlike a signal, a message works on every system.
        "interrupt_mode": "message",
    });
    write_file(&folder.join("logo-svg.svg"), include_str!("logo.svg"))?;
    write_file(&folder.join("kernel.json"), format!("{spec:#}\n"))?;
    Ok(folder)
}

/// What `jupyter --data-dir` prints.
fn data_folder() -> Option<PathBuf> {
    variable("JUPYTER_DATA_DIR").map(PathBuf::from).or_else(|| {
        if cfg!(target_os = "macos") {
            Some(dirs::home_dir()?.join("Library/Jupyter"))
        } else {
            Some(dirs::data_dir()?.join("jupyter"))
        }
    })
}
