//! The command line. Doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use encoding_rs::Encoding;
use gll_analysis::MOST_TOKENS;

/// Check a grammar, parse with it and draw it, with no compile step
#[derive(Parser)]
#[command(
    name = "gll",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  gll check expr.gll
  gll parse expr.gll --text '1 + 2 * 3'
  gll diagram expr.gll > expr.html

Exit status: 0 all accepted, 1 some input rejected, 2 a bad grammar or call"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Show a grammar's mistakes, warn of likely ones, and look for ambiguity
    Check(Check),
    /// Parse files, folders, standard input or a text
    Parse(Parse),
    /// Print random sentences that cover a grammar
    Generate(Generate),
    /// Draw a grammar as railroad diagrams
    Diagram(Diagram),
    /// Print an ANTLR 4, ABNF, W3C EBNF or yacc grammar in the notation
    Import(Import),
    /// Serve an editor, for grammars and for the language of one
    Lsp(Lsp),
}

#[derive(Args)]
#[command(after_help = "\
It speaks the Language Server Protocol on standard input and output, so it is for an editor to start.

Examples:
  gll lsp
  gll lsp --grammar expr.gll

Exit status: 0 after the editor's `shutdown`, 1 without it, 2 a bad call")]
pub struct Lsp {
    /// Also serve this grammar's language, in each file that is no .gll file
    #[arg(long, value_name = "FILE")]
    pub grammar: Option<PathBuf>,

    /// The rule that such a file has to match [default: the first]
    #[arg(short, long, value_name = "RULE", requires = "grammar")]
    pub start: Option<String>,

    /// Changes nothing. Some editors pass it
    #[arg(long, hide = true)]
    pub stdio: bool,
}

#[derive(Args)]
pub struct GrammarPath {
    /// A file in the grammar notation, or a .rs file with a `grammar!`
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,

    /// Which `grammar!` to take from a .rs file that has several, counting from 1
    #[arg(long, value_name = "NUMBER", display_order = 100)]
    pub block: Option<NonZeroUsize>,

    /// The encoding of files that have no byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding, display_order = 100)]
    pub encoding: Option<&'static Encoding>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  gll check expr.gll
  gll check expr.gll --deny-warnings
  gll check src/syntax.rs --ambiguity

Exit status: 0 nothing wrong, 1 an ambiguity, 2 a bad grammar or call")]
pub struct Check {
    #[command(flatten)]
    pub grammar: GrammarPath,

    /// Exit with status 2 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,

    /// Prove that no input has several trees, or search for one that has
    #[arg(short, long)]
    pub ambiguity: bool,

    /// The rule to check [default: the first]
    #[arg(short, long, value_name = "RULE", requires = "ambiguity")]
    pub start: Option<String>,

    /// The steps to search for, such as 100M [default: 20K for each alternative, from 1M to 20M]
    #[arg(long, value_name = "STEPS", value_parser = steps, requires = "ambiguity")]
    pub effort: Option<u64>,

    /// The seed of the search
    #[arg(long, default_value_t = 0, requires = "ambiguity")]
    pub seed: u64,

    /// Look for the ambiguities that `ordered` hides
    #[arg(long, requires = "ambiguity")]
    pub all_trees: bool,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  gll generate expr.gll
  gll generate java.gll --start Statement --size 50 --count 1000 --seed 7
  gll generate json.gll --count 200 --out fuzz/corpus")]
pub struct Generate {
    #[command(flatten)]
    pub grammar: GrammarPath,

    /// The rule to start from [default: the first]
    #[arg(short, long, value_name = "RULE")]
    pub start: Option<String>,

    /// How many sentences to give [default: enough to use every alternative]
    #[arg(short = 'n', long)]
    pub count: Option<usize>,

    /// About how many tokens each has
    #[arg(long, value_name = "TOKENS", default_value_t = 20, value_parser = value_parser!(u32).range(..=MOST_TOKENS as i64))]
    pub size: u32,

    /// The seed of all random choices
    #[arg(long, default_value_t = 0)]
    pub seed: u64,

    /// Write each sentence to a numbered file in this folder
    #[arg(short, long, value_name = "FOLDER")]
    pub out: Option<PathBuf>,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  gll parse expr.gll --text '1 + 2 * 3'
  gll parse english.gll sentences.txt --lines --format count
  gll parse java.gll src --extension java --quiet --unambiguous --stats
  gll parse java.gll Broken.java --recover --format html > forest.html
  gll parse expr.gll --text 1+2+3 --format dot | dot -Tsvg > forest.svg

Exit status: 0 all accepted, 1 some input rejected, 2 a bad grammar or call")]
pub struct Parse {
    #[command(flatten)]
    pub grammar: GrammarPath,

    /// Files and folders to parse; - is standard input [default: -]
    #[arg(value_name = "PATH")]
    pub paths: Vec<PathBuf>,

    /// Parse this text, after any paths; may be given several times
    #[arg(short, long, allow_hyphen_values = true)]
    pub text: Vec<OsString>,

    /// The rule to start from [default: the first]
    #[arg(short, long, value_name = "RULE")]
    pub start: Option<String>,

    /// Parse each line alone
    #[arg(short, long)]
    pub lines: bool,

    /// Repair syntax errors, show them all, and print the repaired forest
    #[arg(short, long)]
    pub recover: bool,

    /// Reject an input that has more than one tree
    #[arg(short, long)]
    pub unambiguous: bool,

    /// Keep the trees that `ordered` would hide
    #[arg(long)]
    pub all_trees: bool,

    /// What to print for each input
    #[arg(short, long, value_enum, default_value_t = Format::Forest)]
    pub format: Format,

    /// Print only errors
    #[arg(short, long, conflicts_with = "format")]
    pub quiet: bool,

    /// Tell the work done, and the rules that cost most
    #[arg(long)]
    pub stats: bool,

    /// Tell the ambiguities of all inputs by cause, with counts and the shortest example
    #[arg(long)]
    pub ambiguities: bool,

    /// Tell the alternatives that no input used
    #[arg(long)]
    pub unused: bool,

    /// In folders, parse only the files with this extension; may be given several times
    #[arg(short, long, value_name = "EXT", value_delimiter = ',')]
    pub extension: Vec<String>,

    /// Read CRLF and a lone CR as LF
    #[arg(long)]
    pub lf: bool,

    #[command(flatten)]
    pub limits: Limits,
}

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub struct Limits {
    /// The memory for each input, such as 500M or 4G [default: 1G, and 24 for each byte]
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    pub max_memory: Option<usize>,

    /// The steps for each input, such as 10M [default: 2^32, and 256 for each byte]
    #[arg(long, value_name = "STEPS", value_parser = steps)]
    pub max_steps: Option<u64>,

    /// The trees that `--format trees` lists for each input [default: all]
    #[arg(long, value_name = "COUNT")]
    pub max_trees: Option<usize>,

    /// The inputs to parse at once [default: one for each core]
    #[arg(short, long, value_name = "COUNT")]
    pub jobs: Option<NonZeroUsize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// The forest as indented text
    Forest,
    /// Each tree on a line
    Trees,
    /// The number of trees
    Count,
    /// The forest and the errors, on one line
    Json,
    /// The forest for Graphviz
    Dot,
    /// One page, with the input beside a foldable forest
    Html,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  gll diagram java.gll > java.html
  gll diagram java.gll --rule Class,Enum --format svg > types.svg")]
pub struct Diagram {
    #[command(flatten)]
    pub grammar: GrammarPath,

    /// Draw only this rule; may be given several times
    #[arg(short, long, value_delimiter = ',')]
    pub rule: Vec<String>,

    /// What to write
    #[arg(short, long, value_enum, default_value_t = DiagramFormat::Html)]
    pub format: DiagramFormat,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DiagramFormat {
    /// A page with the rules, their doc comments and the tokens
    Html,
    /// One picture of the rules
    Svg,
}

#[derive(Args)]
#[command(after_help = "\
Examples:
  gll import JavaLexer.g4 JavaParser.g4 --start compilationUnit > java.gll
  gll import rfc3986.txt --start URI > uri.gll
  gll import gram.y tokens.gll > sql.gll")]
pub struct Import {
    /// The files of one grammar: .g4, .abnf (or an RFC as .txt), .ebnf or .y; and a .gll with tokens for the last two
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,

    /// The rule to put first, as the source spells it
    #[arg(short, long, value_name = "RULE")]
    pub start: Option<String>,

    /// Add the labels and fields that give every rule a Rust type in `grammar!`
    #[arg(long)]
    pub typed: bool,

    /// The encoding of files that have no byte-order mark, such as windows-1252 [default: utf-8]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("expected the name of an encoding, such as utf-16le, windows-1252, latin2, shift_jis or gbk")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let bytes = quantity(text.trim_end_matches("iB").trim_end_matches(['B', 'b']), 1024)?;
    Ok(bytes.try_into().unwrap_or(usize::MAX))
}

fn steps(text: &str) -> Result<u64, &'static str> {
    quantity(text, 1000)
}

/// A whole number, perhaps with a suffix for a power of `kilo`. One too large to hold is no limit.
fn quantity(text: &str, kilo: u64) -> Result<u64, &'static str> {
    let suffixes = [['k', 'K'], ['m', 'M'], ['g', 'G'], ['t', 'T']];
    let suffixed = suffixes.into_iter().zip(1..).find_map(|(suffix, power)| Some((text.strip_suffix(suffix)?, power)));
    let (digits, power) = suffixed.unwrap_or((text, 0));
    let number: u64 = digits.parse().map_err(|_| "expected a whole number, perhaps followed by K, M, G or T")?;
    Ok(number.saturating_mul(kilo.pow(power)))
}
