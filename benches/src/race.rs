//! Timing. Racers take turns, so that a noisy spell on the machine does not hit just one.

use std::hint::black_box;
use std::time::{Duration, Instant};

use nix::time::ClockId;

use crate::Result;

const PASSES: usize = 8;
const BURST: usize = 5;

/// Does its work once, and returns the seconds that took.
pub type Racer<'a> = &'a mut dyn FnMut() -> f64;

/// Each racer's best time in seconds.
pub fn race<const N: usize>(mut racers: [Racer<'_>; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..PASSES {
        for (racer, best) in racers.iter_mut().zip(&mut best) {
            *best = (0..BURST).map(|_| racer()).fold(*best, f64::min);
        }
    }
    best
}

/// As [`race`], for work that is long or can fail. Each racer has one run in a round.
pub fn best_of<const N: usize>(rounds: usize, mut racers: [&mut dyn FnMut() -> Result<f64>; N]) -> Result<[f64; N]> {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (racer, best) in racers.iter_mut().zip(&mut best) {
            *best = best.min(racer()?);
        }
    }
    Ok(best)
}

/// The seconds for which `work` keeps this thread on a core, and its result. Other programs hardly add to those, so
/// they suit work that is too long to have a core to itself.
pub fn cpu_time<T>(work: impl FnOnce() -> Result<T>) -> Result<(f64, T)> {
    let now = || ClockId::CLOCK_THREAD_CPUTIME_ID.now().map(Duration::from);
    let start = now()?;
    let result = black_box(work()?);
    Ok(((now()? - start).as_secs_f64(), result))
}

/// The seconds that `work` takes. Dropping its result is not timed.
pub fn time<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The `k` that best fits `y = c * x^k`, by least squares on the logarithms.
pub fn exponent(points: &[(f64, f64)]) -> f64 {
    let logs = || points.iter().map(|(x, y)| (x.ln(), y.ln()));
    let mean_x = logs().map(|(x, _)| x).sum::<f64>() / points.len() as f64;
    logs().map(|(x, y)| (x - mean_x) * y).sum::<f64>() / logs().map(|(x, _)| (x - mean_x).powi(2)).sum::<f64>()
}

#[test]
fn the_exponent_of_a_cubic_is_three() {
    let points = [1.0, 2.0, 10.0, 50.0].map(|x: f64| (x, 7.0 * x.powi(3)));
    assert!((exponent(&points) - 3.0).abs() < 1e-9);
}
