//! Times our generators and those of other crates, with criterion. The benchmark `ratios` times the
//! same jobs in a minute.

mod jobs;

use std::time::Duration;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .nresamples(10_000)
        .configure_from_args();
    for table in jobs::generator_tables() {
        table.run_in(&mut criterion);
    }
    criterion.final_summary();
}
