//! Which random cases a test tries.

use std::env;
use std::time::{Duration, Instant};

/// `0..count`, unless `GLL_SEED_PERCENT`, `GLL_SEEDS` or `GLL_SECONDS` asks for others.
pub fn seeds(count: u64) -> impl Iterator<Item = u64> {
    let count =
        count * env::var("GLL_SEED_PERCENT").map_or(100, |text| text.parse().expect("it is a whole number")) / 100;
    let range = env::var("GLL_SEEDS").unwrap_or(format!("0..{count}"));
    let (first, end) = range.split_once("..").expect("GLL_SEEDS is a range such as 0..100000");
    let seconds = env::var("GLL_SECONDS").ok().map(|text| text.parse().expect("GLL_SECONDS is a whole number"));
    let deadline = seconds.map(|seconds| Instant::now() + Duration::from_secs(seconds));
    let end = if deadline.is_some() { u64::MAX } else { end.parse().unwrap() };
    (first.parse().unwrap()..end).take_while(move |_| deadline.is_none_or(|deadline| Instant::now() < deadline))
}
