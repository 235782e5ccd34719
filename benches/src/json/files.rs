//! Real JSON files, against a generated parser and one that was written by hand.

use gll::Arena;

use super::{Value, parse, to_peers_tree, with_peg};
use crate::race::{geometric_mean, race, time};
use crate::report::{Report, Target};
use crate::{Result, data};

const NAME: &str = "JSON files";

pub fn run(report: &mut Report) -> Result {
    let Some(folder) = data::JSON_FILES.find(report, NAME) else { return Ok(()) };
    let mut paths = data::list(&folder)?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
    let (mut to_peg, mut to_sonic) = (Vec::new(), Vec::new());
    for data::File { name, text } in &data::read_largest_first(&paths)? {
        if to_peers_tree(&Value::parse_in(text, &Arena::new())?) != with_peg::parse(text) {
            return Err(format!("the JSON parsers built different trees of {name}").into());
        }
        let [gll, peg, sonic] =
            race([&mut || time(|| parse(text)), &mut || time(|| with_peg::parse(text)), &mut || {
                time(|| sonic_rs::from_str::<sonic_rs::Value>(text).unwrap())
            }]);
        let figures = format!("{:.0} MB/s; {:.2}x sonic-rs", text.len() as f64 / gll / 1e6, sonic / gll);
        report.row(&format!("{name}: speed against rust-peg"), &figures, peg / gll, "x", Target::None);
        to_peg.push(peg / gll);
        to_sonic.push(sonic / gll);
    }
    let figures = format!("geometric mean of {} files", paths.len());
    for (peer, ratios, bound) in [("rust-peg", to_peg, 2.25), ("sonic-rs", to_sonic, 0.9)] {
        report.row(
            &format!("{NAME}: speed against {peer}"),
            &figures,
            geometric_mean(&ratios),
            "x",
            Target::AtLeast(bound),
        );
    }
    Ok(())
}
