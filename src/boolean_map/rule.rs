//! How a step picks the bits that it updates.

use core::{fmt, str::FromStr};

/// How a step chooses the bits that it updates.
///
/// A step draws a random mask r. It then replaces each bit of the state x that is set in r by the
/// same bit of f(x), where f is the map. In Rust, that is `x ^= (x ^ f(x)) & r`.
///
/// ```
/// use chaotic_prng::{MarkovMatrix, Rule, maps, mixing};
///
/// let steps = |rule| mixing::mixing_time(&MarkovMatrix::with_rule(&maps::A.map(), rule), 1e-6);
/// assert_eq!((steps(Rule::Unary), steps(Rule::Generalized)), (Ok(30), Ok(13)));
/// assert_eq!("lazy".parse(), Ok(Rule::Lazy));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum Rule {
    /// The mask is one bit, chosen uniformly. This is the paper's rule.
    #[default]
    Unary,
    /// The mask is a uniform N-bit word, so the walk mixes in far fewer steps. This rule is from
    /// Couchot's habilitation thesis.
    Generalized,
    /// A fair coin decides whether the walk takes a unary step or stays where it is. So if M is the
    /// unary matrix, this rule has the matrix (I + M)/2. It needs about twice as many steps, but it
    /// also mixes on a map that is periodic under the unary rule. It is from the paper's
    /// [journal version](https://arxiv.org/abs/1702.02533), by Contassot-Vivier, Couchot, Guyeux
    /// and Héam.
    Lazy,
}

impl Rule {
    const fn name(self) -> &'static str {
        match self {
            Self::Unary => "unary",
            Self::Generalized => "generalized",
            Self::Lazy => "lazy",
        }
    }

    /// What a step on a state of `bits` bits chooses from.
    pub(crate) const fn step_kind(self, bits: usize) -> StepKind {
        match self {
            Self::Unary => StepKind::OneBit { choices: bits as u32 },
            Self::Lazy => StepKind::OneBit { choices: 2 * bits as u32 },
            Self::Generalized => StepKind::Generalized,
        }
    }
}

/// The two kinds of step. The unary and lazy rules differ only in a number, so they share code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StepKind {
    /// The step updates at most one bit.
    OneBit {
        /// The number of equally likely choices. Choice i has the mask 2ⁱ, so the choices from N
        /// on name no bit, and leave the state as it is.
        choices: u32,
    },
    /// The step updates any set of bits, and all 2ᴺ sets are equally likely.
    Generalized,
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads the names that `Display` writes, in any case, and with any white space around them.
impl FromStr for Rule {
    type Err = ParseRuleError;

    fn from_str(text: &str) -> Result<Self, ParseRuleError> {
        let is_named = |rule: &Self| rule.name().eq_ignore_ascii_case(text.trim());
        [Self::Unary, Self::Generalized, Self::Lazy]
            .into_iter()
            .find(is_named)
            .ok_or(ParseRuleError)
    }
}

/// The error for a text that does not name a [`Rule`].
///
/// ```
/// let error = "eager".parse::<chaotic_prng::Rule>().unwrap_err();
/// assert_eq!(error.to_string(), "there is no such rule; the rules are unary, generalized and lazy");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no such rule; the rules are unary, generalized and lazy")]
#[non_exhaustive]
pub struct ParseRuleError;
