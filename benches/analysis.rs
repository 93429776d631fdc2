//! Times the building of codes and the analysis of Markov chains, with criterion. The benchmark
//! `ratios` times the same jobs in a minute.

mod jobs;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .sample_size(10)
        .configure_from_args();
    jobs::analysis::table().run_in(&mut criterion);
    criterion.final_summary();
}
