//! Takes samples of the jobs' running times.

use std::time::{Duration, Instant};

use crate::jobs::{Job, Table};

/// A quick job is repeated until one sample of it takes at least this long.
const SHORTEST_SAMPLE: Duration = Duration::from_micros(50);

/// A job that is quicker than this would be slowed noticeably by cache misses after other jobs have
/// run. So it is run once more, untimed, before each sample.
const WARM_UP_BELOW: Duration = Duration::from_millis(5);

/// A table, with the samples of each of its jobs.
pub struct TimedTable {
    pub table: Table,
    /// In the order of the table's jobs.
    pub samples: Vec<Samples>,
}

/// What has been measured of one job.
pub struct Samples {
    /// The runs of the job in one sample.
    repeats: u32,
    needs_warm_up: bool,
    /// The time of one run, in each sample.
    seconds: Vec<f64>,
    /// One list for each of the table's peers. For each pair of samples, the list has the peer's
    /// time divided by this job's time.
    speeds: Vec<Vec<f64>>,
}

/// Samples every job of every table, over and over until the time is spent, and at least once.
pub fn time(tables: Vec<Table>, budget: Duration) -> Vec<TimedTable> {
    let start = Instant::now();
    let mut tables: Vec<_> = tables.into_iter().map(TimedTable::new).collect();
    loop {
        tables.iter_mut().for_each(TimedTable::sample_every_job);
        if start.elapsed() >= budget {
            return tables;
        }
    }
}

impl TimedTable {
    fn new(mut table: Table) -> Self {
        let peers = table.peers.len();
        let samples = table.jobs.iter_mut().map(|job| Samples::calibrate(job, peers)).collect();
        Self { table, samples }
    }

    fn sample_every_job(&mut self) {
        for job in 0..self.table.jobs.len() {
            if self.table.peers.is_empty() {
                self.sample(job);
            }
            for (peer_number, peer) in self.table.peers.iter().enumerate() {
                let peer_seconds = self.sample(self.table.job_of_peer(peer, job));
                let own_seconds = self.sample(job);
                self.samples[job].speeds[peer_number].push(peer_seconds / own_seconds);
            }
        }
    }

    /// Takes and records one sample of the job with that index. Returns the seconds for one run.
    fn sample(&mut self, index: usize) -> f64 {
        let (job, samples) = (&mut self.table.jobs[index], &mut self.samples[index]);
        if samples.needs_warm_up {
            (job.run)();
        }
        let seconds = time_runs(job, samples.repeats).as_secs_f64() / f64::from(samples.repeats);
        samples.seconds.push(seconds);
        seconds
    }
}

impl Samples {
    /// Finds how often the job must be repeated in a sample.
    fn calibrate(job: &mut Job, peers: usize) -> Self {
        let mut repeats = 1;
        loop {
            // The better of two tries counts, because one may be cold or interrupted.
            let time = time_runs(job, repeats).min(time_runs(job, repeats));
            if time >= SHORTEST_SAMPLE {
                let needs_warm_up = time < WARM_UP_BELOW;
                let speeds = vec![Vec::new(); peers];
                return Self { repeats, needs_warm_up, seconds: Vec::new(), speeds };
            }
            repeats *= 2;
        }
    }

    pub fn median_seconds(&self) -> f64 {
        median(&self.seconds)
    }

    /// The speed relative to the table's peer with that number.
    pub fn median_speed(&self, peer_number: usize) -> f64 {
        median(&self.speeds[peer_number])
    }
}

fn time_runs(job: &mut Job, repeats: u32) -> Duration {
    let clock = Instant::now();
    for _ in 0..repeats {
        (job.run)();
    }
    clock.elapsed()
}

fn median(values: &[f64]) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[sorted.len() / 2]
}
