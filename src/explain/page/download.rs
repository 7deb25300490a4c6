//! The certificate that the page carries, as a link that needs neither a network nor a script.

use std::fmt::Write;

use crate::certificate::Certificate;

pub(super) struct Download {
    /// Whether it stands in for a full certificate that does not fit.
    pub compact: bool,
    pub size: String,
    /// The bytes, percent-encoded.
    pub data: String,
}

impl Download {
    /// `None` if its data would take more than `room` bytes.
    pub(super) fn new(certificate: &Certificate, compact: bool, room: usize) -> Option<Self> {
        let bytes = Some(certificate.as_bytes()).filter(|bytes| bytes.len() <= room)?;
        let mut data = String::new();
        for &byte in bytes {
            if byte.is_ascii_alphanumeric() || b"/,:-_.".contains(&byte) {
                data.push(byte.into());
            } else {
                let _ = write!(data, "%{byte:02X}");
            }
        }
        (data.len() <= room).then(|| Self { compact, size: size(certificate), data })
    }
}

/// `867 kB`.
pub(super) fn size(certificate: &Certificate) -> String {
    match certificate.as_bytes().len() {
        bytes @ ..10_000 => format!("{bytes} bytes"),
        bytes @ ..999_500 => format!("{} kB", (bytes + 500) / 1000),
        bytes => {
            let tenths = (bytes + 50_000) / 100_000;
            format!("{}.{} MB", tenths / 10, tenths % 10)
        }
    }
}
