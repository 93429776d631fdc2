//! The library's norms, with names for the command line and for the output.

use chaotic_prng::mixing::{self, Distance};

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub enum Norm {
    #[default]
    TotalVariation,
    Euclidean,
    Maximum,
    ChiSquared,
}

impl Norm {
    pub fn name(self) -> &'static str {
        match self {
            Self::TotalVariation => "total variation",
            Self::Euclidean => "Euclidean",
            Self::Maximum => "maximum",
            Self::ChiSquared => "chi-squared",
        }
    }

    /// The distance in this norm.
    pub fn of(self, distance: &Distance) -> f64 {
        match self {
            Self::TotalVariation => distance.total_variation,
            Self::Euclidean => distance.l2(),
            Self::Maximum => distance.maximum,
            Self::ChiSquared => distance.chi_squared,
        }
    }
}

impl From<Norm> for mixing::Norm {
    fn from(norm: Norm) -> Self {
        match norm {
            Norm::TotalVariation => Self::TotalVariation,
            Norm::Euclidean => Self::Euclidean,
            Norm::Maximum => Self::Maximum,
            Norm::ChiSquared => Self::ChiSquared,
        }
    }
}
