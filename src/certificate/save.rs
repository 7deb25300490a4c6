//! Writing a file whole or not at all.

use std::{fs, io, io::Write, path::Path};

use atomic_write_file::AtomicWriteFile;

use crate::error::Error;

/// Replaces the file at `path` in one step. On any failure an existing file stays as it was.
pub(crate) fn save(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    let written = open(path).and_then(|file| match file {
        Some(mut file) => file.write_all(bytes).and_then(|()| file.commit()),
        None => fs::write(path, bytes),
    });
    written.map_err(|source| Error::io(path, source))
}

/// Fails as [`save`] would on a path that cannot be written, and changes nothing.
pub(crate) fn can_save(path: &Path) -> Result<(), Error> {
    open(path).map(drop).map_err(|source| Error::io(path, source))
}

/// `None` for a device or a pipe, which must be written to, not replaced.
fn open(path: &Path) -> io::Result<Option<AtomicWriteFile>> {
    match fs::metadata(path) {
        Ok(existing) if !existing.is_file() => Ok(None),
        Ok(existing) if existing.permissions().readonly() => {
            Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"))
        }
        // A symbolic link keeps pointing at the file.
        _ => {
            AtomicWriteFile::open(fs::canonicalize(path).unwrap_or_else(|_| path.into())).map(Some)
        }
    }
}
