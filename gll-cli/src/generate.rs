//! `gll generate`.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;

use gll_analysis::Generator;

use crate::arguments::Generate;
use crate::console::{Console, Status, Stop};
use crate::escape::visible;
use crate::grammar_file::GrammarFile;
use crate::message::{Level, Message};
use crate::subject;

pub fn run(arguments: &Generate, console: &mut Console) -> Result<(), Stop> {
    let file = GrammarFile::load(&arguments.grammar)?;
    let written = Arc::new(file.written(false));
    let subject = subject::load(&file, &written, arguments.start.as_deref(), console)?;
    let mut generator = Generator::new(subject, arguments.seed, arguments.size as usize);

    let alternatives = generator.unused().len();
    console.start_progress(arguments.count.unwrap_or(alternatives));
    let mut given = 0;
    while let Some(sentence) = match arguments.count {
        Some(count) if given == count => None,
        Some(_) => generator.next(),
        None => generator.next_covering(),
    } {
        given += 1;
        match &arguments.out {
            Some(folder) => write(folder, given, &sentence)?,
            None if io::stdout().is_terminal() => {
                console.print(&(visible(&String::from_utf8_lossy(&sentence)) + "\n"))?
            }
            None => console.print_bytes(&[&sentence[..], b"\n"].concat())?,
        }
        console.advance_to(arguments.count.map_or(alternatives - generator.unused().len(), |_| given) as u64);
    }
    console.end_progress();

    if given < arguments.count.unwrap_or(1) {
        let title = if given == 0 { "found no sentence" } else { "found no more sentences" };
        let help = "filters or tokens may refuse all that the rule derives";
        console.tell(&Message::error(title).help(Some(help)).render());
        console.raise(Status::Rejected);
    } else if arguments.count.is_none() {
        for &unused in generator.unused() {
            let title = format!("{}: found no sentence that uses `{}`", written.place(unused), written.show(unused));
            console.tell(&Message::new(Level::Warning, title).render());
        }
    }
    Ok(())
}

fn write(folder: &Path, number: usize, sentence: &[u8]) -> Result<(), Message> {
    let path = folder.join(format!("{number:06}"));
    let written = std::fs::create_dir_all(folder).and_then(|()| std::fs::write(&path, sentence));
    written.map_err(|error| Message::error(format!("cannot write `{}`: {error}", path.display())))
}
