//! The report on one map. Each line is printed as soon as it is known.

use std::fmt::Display;

use anyhow::{Context, Result, ensure};
use chaotic_prng::mixing::{self, Certificate, MixingError};

use crate::common::{say, working};
use crate::curve::Curve;
use crate::options::Options;
use crate::times::{EPSILONS, Time, Times};
use crate::walk::Walk;
use crate::{export, plot};

pub fn run(walk: &Walk, options: &Options) -> Result<()> {
    let matrix = &walk.matrix;
    show_properties(walk)?;
    if let Err(defect) = working("conditions", || matrix.graph().check_mixing()) {
        show("never mixes", defect)?;
        ensure!(options.svg.is_none(), "there is no mixing curve to draw");
        ensure!(options.csv.is_none(), "there is no mixing curve to write");
        return Ok(());
    }

    match working("second eigenvalue", || mixing::second_eigenvalue_modulus(matrix)) {
        Ok(modulus) => show("second eigenvalue modulus", format!("{modulus:.9}"))?,
        Err(error) => show("second eigenvalue modulus", error)?,
    }
    if let Some(norm) = options.norm {
        show("norm", norm.name())?;
    }
    let mut times = Times::new(matrix, options)?;
    for epsilon in EPSILONS {
        show(
            &format!("mixing time at {epsilon:e}"),
            describe(times.mixing_time(epsilon), options),
        )?;
    }
    show_certificate(walk, &times, options)?;

    if let Some(path) = &options.svg {
        ensure!(times.curve_steps().is_some(), "the chain is too slow to draw its curves");
        working("drawing", || plot::draw_all_norms(walk, path))
            .with_context(|| format!("cannot draw {}", path.display()))?;
    }
    if let Some(path) = &options.csv {
        let steps = times.curve_steps().context("the chain is too slow to write its curves")?;
        export::save_curves(&[Curve::within_limit(walk, steps, options)?], path)?;
    }
    Ok(())
}

fn show_properties(walk: &Walk) -> Result<()> {
    if let Some(read_as) = &walk.read_as {
        show("read as", read_as)?;
    }
    show("bits", walk.matrix.bits())?;
    show("rule", walk.rule())?;
    show("a cycle removed", walk.cycle.is_some())?;
    if let Some(code) = &walk.cycle {
        show("transition counts", format!("{:?}", code.transition_counts()))?;
        show("balanced", code.is_balanced())?;
    }
    let graph = walk.matrix.graph();
    show("doubly stochastic", working("columns", || graph.is_doubly_stochastic()))?;
    show("strongly connected", working("paths", || graph.is_strongly_connected()))?;
    show("aperiodic", graph.is_aperiodic())
}

fn describe(time: Time, options: &Options) -> String {
    match time {
        Time::Exact(steps) => steps_or_reason(&steps),
        Time::Bounded { estimate: Some(estimate), upper_bound } => {
            format!("estimate {estimate}; upper bound: {}", steps_or_reason(&upper_bound))
        }
        Time::Bounded { estimate: None, upper_bound } => format!(
            "above {}, the --estimate-limit; upper bound: {}",
            options.estimate_limit,
            steps_or_reason(&upper_bound)
        ),
        Time::NotTried { missed } => format!("not tried, since {missed:e} is not reached"),
    }
}

fn steps_or_reason(steps: &Result<u32, MixingError>) -> String {
    match steps {
        Ok(steps) => steps.to_string(),
        Err(error) => error.to_string(),
    }
}

fn show_certificate(walk: &Walk, times: &Times, options: &Options) -> Result<()> {
    let label = options.needed_steps_label();
    let needed = times.certified_steps();
    match &needed {
        Ok(_) | Err(MixingError::TooSlow) => show(&label, steps_or_reason(&needed))?,
        // Such a matrix has no certificate at any step count.
        Err(error @ MixingError::TooWide { .. }) => return show(&label, error),
        Err(error) => return Err(error.clone().into()),
    }
    let Some(steps) = options.steps.or(walk.preset_steps).or(needed.ok()) else {
        return Ok(());
    };
    let certificate = working("certificate", || Certificate::new(&walk.matrix, steps))?;
    let bytes = certificate.bytes(options.advantage)?;
    show(
        &format!("chi-squared at {steps} steps"),
        format!("at most {:.6e}", certificate.chi_squared()),
    )?;
    show(
        "certified",
        format!(
            "2^{:.2} bytes of the walk over an ideal source, at advantage {:?}",
            bytes.log2(),
            options.advantage
        ),
    )
}

fn show(label: &str, value: impl Display) -> Result<()> {
    say!("{label:28}{value}")
}
