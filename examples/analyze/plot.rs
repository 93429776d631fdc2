//! The mixing curves as SVG. The vertical axis shows the decimal logarithm of the distance.

use std::{fs, ops::Range, path::Path};

use anyhow::Result;
use chaotic_prng::mixing;
use plotters::prelude::*;

use crate::curve::Curve;
use crate::norm::Norm;
use crate::times::SMALLEST_EPSILON;
use crate::walk::Walk;

/// The bottom of the plot of one map. It is so low because that plot includes χ², which is near the
/// square of the other distances.
const ALL_NORMS_FLOOR: f64 = 1e-21;
/// The bottom of the plot of several maps.
const COMPARISON_FLOOR: f64 = 1e-12;
/// The space above the highest point, in powers of ten.
const HEADROOM: f64 = 0.5;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(0, 158, 115),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

const NORM_LABELS: [(Norm, &str); 4] = [
    (Norm::TotalVariation, "total variation"),
    (Norm::Euclidean, "L2"),
    (Norm::Maximum, "maximum"),
    (Norm::ChiSquared, "χ²"),
];

struct Plot {
    title: String,
    lines: Vec<Line>,
    legend: SeriesLabelPosition,
    legend_opacity: f64,
    /// The smallest distance that is shown.
    floor: f64,
}

struct Line {
    label: String,
    /// The distance after 0, 1, 2, … steps.
    distances: Vec<f64>,
}

/// Draws one map, with a line for each norm.
pub fn draw_all_norms(walk: &Walk, path: &Path) -> Result<()> {
    let curve = Curve::new(walk, mixing::estimate_mixing_time(&walk.matrix, SMALLEST_EPSILON)?)?;
    let quantity = if curve.is_estimate { "Estimated distance" } else { "Distance" };
    let plot = Plot {
        title: format!("{quantity} from uniform: {}, {} rule", walk.printable_name(), walk.rule()),
        lines: NORM_LABELS.map(|(norm, label)| Line::new(label, &curve, norm)).into(),
        legend: SeriesLabelPosition::LowerLeft,
        legend_opacity: 1.0,
        floor: ALL_NORMS_FLOOR,
    };
    Ok(fs::write(path, plot.to_svg()?)?)
}

/// Draws several maps in one norm, with a line for each.
pub fn draw_comparison(curves: &[Curve], norm: Norm, path: &Path) -> Result<()> {
    let mut lines = Vec::new();
    for curve in curves {
        let remark = if curve.is_estimate { ", estimated" } else { "" };
        let label = format!("{}, {}{remark}", curve.walk.printable_name(), curve.walk.rule());
        let mut line = Line::new(&label, curve, norm);
        // A line ends where it leaves the plot, so that it does not run along the axis.
        if let Some(last) = line.distances.iter().position(|&value| value < COMPARISON_FLOOR) {
            line.distances.truncate(last + 1);
        }
        lines.push(line);
    }
    let plot = Plot {
        title: format!("Distance from uniform: {}", norm.name()),
        lines,
        legend: SeriesLabelPosition::UpperRight,
        // The line of a map that never mixes runs behind the legend.
        legend_opacity: 0.7,
        floor: COMPARISON_FLOOR,
    };
    Ok(fs::write(path, plot.to_svg()?)?)
}

impl Line {
    fn new(label: &str, curve: &Curve, norm: Norm) -> Self {
        let distances = curve.distances.iter().map(|distance| norm.of(distance)).collect();
        Self { label: label.to_owned(), distances }
    }
}

impl Plot {
    fn to_svg(&self) -> Result<String> {
        let mut svg = String::new();
        self.render(&mut svg)?;
        Ok(svg)
    }

    fn render(&self, svg: &mut String) -> Result<()> {
        let area = SVGBackend::with_string(svg, (720, 400)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption(&self.title, ("sans-serif", 22))
            .margin(14)
            .x_label_area_size(44)
            .y_label_area_size(56)
            .build_cartesian_2d(self.step_range(), self.exponent_range())?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .max_light_lines(1)
            .x_desc("steps")
            .label_style(("sans-serif", 16))
            .y_label_formatter(&|exponent| format!("1e{exponent:.0}"))
            .draw()?;
        for (index, line) in self.lines.iter().enumerate() {
            let style = line_style(index);
            let exponents = line.distances.iter().map(|distance| distance.max(self.floor).log10());
            chart
                .draw_series(LineSeries::new(exponents.enumerate(), style))?
                .label(&line.label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        chart
            .configure_series_labels()
            .position(self.legend.clone())
            .label_font(("sans-serif", 16))
            .background_style(WHITE.mix(self.legend_opacity))
            .draw()?;
        Ok(area.present()?)
    }

    fn step_range(&self) -> Range<usize> {
        let last_steps = self.lines.iter().map(|line| line.distances.len() - 1);
        0..last_steps.fold(1, usize::max)
    }

    fn exponent_range(&self) -> Range<f64> {
        // No distance is ever larger than at the start.
        let highest = self.lines.iter().map(|line| line.distances[0]).fold(self.floor, f64::max);
        self.floor.log10()..highest.log10() + HEADROOM
    }
}

/// When the colours run out, they are used again with a wider stroke.
fn line_style(index: usize) -> ShapeStyle {
    let width = 2 + 2 * (index / COLOURS.len()) as u32;
    COLOURS[index % COLOURS.len()].stroke_width(width)
}
