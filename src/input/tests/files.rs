//! Encodings, files that are not text, and limits.

use super::{assert_refused, read, table};
use crate::{error::Error, input::read_table, limits::Limits};

pub(super) fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn encodings() {
    let text = "name;p\r\nZoë €;½\r\n";
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        format!("\u{feff}{marked}\u{1a}").into_bytes(),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        b"name;p\r\nZo\xeb \x80;\xbd\r\n".to_vec(),
        b"name;p\r\nZo\xc3\xab \x80;\xc2\xbd\r\n".to_vec(),
    ] {
        assert_eq!(read(bytes), "1/2 | Zoë €");
    }
    assert_eq!(read(b"1\0"), "1");
    assert_eq!(read(utf16("name,p\n一一二三四五,1\n", u16::to_le_bytes)), "1 | 一一二三四五");
    assert!(table(b"p\n\xbd").notes[0].contains("Windows-1252"));
}

#[test]
fn other_files_are_refused_with_the_cure() {
    let cases: [(&[u8], &str); 9] = [
        (b"PK\x03\x04\x14\0", "save the sheet as CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save the sheet as CSV"),
        (b"<?xml version=\"1.0\"?>\n<Workbook/>\n", "save it as CSV"),
        (b"{\"p\": [0.5]}", "JSON"),
        (b"\x1f\x8b\x08", "unpack"),
        (b"{\\rtf1 p}", "plain text"),
        (b"\xff\xfe\0\0p\0\0\0", "UTF-32"),
        (b"\x7fELF\x02\x01\0\0\0\0", "binary"),
        (b"p\n0.5\n0.25\n0.125\n0.75\n0.2\0\0\0", "binary"),
    ];
    for (bytes, cure) in cases {
        assert_refused(bytes, "the file", cure);
    }
    assert_refused(b"\xef\xbb\xbfp\n\xbd", "line 2", "not valid UTF-8");
    assert_refused(b"\xff\xfep\0\n\x001", "line 2", "not valid UTF-16LE");
}

#[test]
fn limits_come_before_the_numbers() {
    let limits = Limits { trials: 3, input_mb: 1, digits: 20_000, ..Limits::default() };
    let flag = |text: &str, limits: &Limits| match read_table(text.as_bytes(), limits) {
        Err(Error::Limit { flag, .. }) => flag,
        other => panic!("{other:?}"),
    };
    assert_eq!(read_table(b"p\n1\n\n# a\n1\n1\n\n", &limits).unwrap().p.len(), 3);
    assert_eq!(flag("p\nx\n1\n1\n1", &limits), "--max-trials");
    assert_eq!(flag("1\n1\n1\n1", &limits), "--max-trials");
    assert_eq!(flag(&" ".repeat(1_000_001), &limits), "--max-input-mb");
    assert_eq!(flag(&format!("p\n2\n0.{}", "1".repeat(20_000)), &limits), "--max-digits");
    let roomy = Limits { trials: 200, ..limits };
    assert_eq!(flag(&"1e-9999\n".repeat(101), &roomy), "--max-input-mb");
    assert_refused("p\n1\n1e-999999999", "line 3, trial 2", "--max-exponent");
    assert_refused(format!("p,x\n1{}", ",".repeat(16_384)), "line 2", "16384 cells");
}
