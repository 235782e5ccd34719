//! Lists the chunks of a PNG file. Each begins with its own length.
//!
//! `cargo run --example png -- FILE`

use std::process::ExitCode;

gll::grammar! {
    input [u8];
    #[name = "the PNG signature"] token Signature = b"\x89PNG\r\n\x1A\n";
    #[name = "the header chunk"] token Header = b"\0\0\0\x0DIHDR";
    #[name = "the end chunk"] token End = b"\0\0\0\0IEND\xAE\x42\x60\x82";
    #[name = "four bytes"] token Word = br"(?s).{4}";
    #[name = "the type of a chunk"] token Kind = br"[A-Za-z]{4}";

    #[derive(Debug)]
    Png = Signature Header width:U32 height:U32 br"(?s).{9}" chunks:Chunk* End;

    U32 -> u32 = bytes:Word =>? { bytes.try_into().map(u32::from_be_bytes) };

    /// Its type and its data, which a checksum follows.
    Chunk -> (&str, &[u8]) = !End length:Word kind:Kind data:take(be(length)) Word
        =>? { str::from_utf8(kind).map(|kind| (kind, data)) };
}

fn describe(file: &[u8]) -> Result<String, String> {
    let arena = gll::Arena::new();
    let Png { width, height, chunks } =
        Png::parse_in(file, &arena).map_err(|error| format!("byte {}: {}", error.span().start, error.message()))?;
    let chunks = chunks.iter().map(|(kind, data)| format!("{}: {} bytes\n", kind.escape_debug(), data.len()));
    Ok(format!("{width} x {height}\n{}", chunks.collect::<String>()))
}

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else {
        eprintln!("usage: png FILE");
        return ExitCode::from(2);
    };
    match std::fs::read(&path).map_err(|error| error.to_string()).and_then(|file| describe(&file)) {
        Ok(description) => print!("{description}"),
        Err(message) => {
            eprintln!("error: {}: {message}", path.display());
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

#[test]
fn a_chunk_is_as_long_as_it_says() {
    let header = b"\x89PNG\r\n\x1A\n\0\0\0\x0DIHDR\0\0\x01\0\0\0\0\x02\x08\x06\0\0\0sum.";
    let end = b"\0\0\0\0IEND\xAE\x42\x60\x82";
    // The data looks like an end chunk, and is not one.
    let file = [&header[..], b"\0\0\0\x0CIDAT", end, b"sum.", end].concat();
    assert_eq!(describe(&file).unwrap(), "256 x 2\nIDAT: 12 bytes\n");
    assert!(describe(&file[..50]).unwrap_err().starts_with("byte 41: expected as many bytes as `length` says"));
    assert!(describe(b"GIF89a").unwrap_err().starts_with("byte 0: expected the PNG signature"));
}
