//! Finds source files.

use std::path::{Path, PathBuf};
use std::{fs, io};

/// The files with this extension under a folder, sorted, or the path itself if it is a file.
/// Links to folders inside it are not followed.
///
/// # Errors
///
/// When the path or a folder under it cannot be read. The message names it.
pub fn source_files(path: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    if !fs::metadata(path).map_err(at(path))?.is_dir() {
        return Ok(vec![path.into()]);
    }
    let (mut folders, mut files) = (vec![path.to_path_buf()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(&folder).map_err(at(&folder))? {
            let entry = entry.map_err(at(&folder))?;
            let path = entry.path();
            if entry.file_type().map_err(at(&path))?.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|own| own == extension) {
                files.push(path);
            }
        }
    }
    files.sort();
    Ok(files)
}

fn at(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}
