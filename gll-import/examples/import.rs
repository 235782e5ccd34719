//! `import FILE… [--start RULE]`, with plain messages.

use std::path::Path;

use gll_import::Source;

fn main() -> Result<(), String> {
    let mut arguments: Vec<_> = std::env::args().skip(1).collect();
    let start = arguments.iter().position(|it| it == "--start").and_then(|at| arguments.drain(at..).nth(1));
    let mut read = |path: &Path| std::fs::read_to_string(path).map_err(|error| error.to_string());
    let sources = arguments.iter().map(|path| Ok(Source { path: path.into(), text: read(Path::new(path))? }));
    let imported = gll_import::import(sources.collect::<Result<_, String>>()?, start.as_deref(), &mut read);
    for report in &imported.reports {
        if let Some(place) = report.place {
            let source = &imported.sources[place.file];
            eprint!("{}:{}: ", source.path.display(), source.line_column(place.start).0);
        }
        eprintln!("{:?}: {}", report.severity, report.message);
    }
    print!("{}", imported.notation.ok_or("no grammar")?);
    Ok(())
}
