//! What the name of a column, a row or a field says about its numbers.

use alloc::string::String;

use super::tokens::token::is_among;

/// The meaning of a name. A name such as `x1`, for one bit, has the role of `x`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// The index of a table: `x`.
    Index,
    /// The index of a map, but the value in a log of states: `state`.
    State,
    /// Where a value comes from: `in`. Such a name moves the index only after the values: `out,in`.
    Source,
    /// Numbers the rows: `step`.
    Counter,
    /// The values: `f`.
    Value,
    /// Any other name, or none.
    Unknown,
}

/// The names that have a role, in lower case and without spaces or underscores.
const KNOWN_NAMES: [(Role, &[&str]); 5] = [
    (Role::Index, &["x", "i", "k", "idx", "index", "input"]),
    (Role::State, &["state", "currentstate"]),
    (Role::Source, &["in", "from", "src", "source", "addr", "address", "key", "arg", "argument"]),
    (Role::Counter, COUNTER_NAMES),
    (Role::Value, VALUE_NAMES),
];
const COUNTER_NAMES: &[&str] = &[
    "n",
    "j",
    "t",
    "id",
    "no",
    "nr",
    "number",
    "count",
    "counter",
    "clock",
    "clk",
    "cycle",
    "tick",
    "time",
    "step",
    "move",
    "iter",
    "iteration",
    "round",
    "pos",
    "position",
    "rank",
    "row",
];
const VALUE_NAMES: &[&str] = &[
    "f",
    "g",
    "y",
    "fx",
    "x'",
    "out",
    "output",
    "to",
    "dst",
    "dest",
    "val",
    "value",
    "image",
    "result",
    "next",
    "nextstate",
    "succ",
    "successor",
    "target",
    "destination",
];
/// The arguments that make a short name a function, as in `S(a)`.
const VARIABLES: &[&str] = &["a", "i", "n"];
/// A longer name before a bracket is a quantity with a unit, as in `current(A)`.
const LONGEST_FUNCTION_NAME: usize = 2;

/// A name in lower case, without markup, types or remarks.
#[derive(Debug, PartialEq)]
pub(crate) struct Name {
    /// `x1` of `$x_{1}$`, `x` of `int x[8]`, and `s` of `S(a)`.
    pub(crate) stem: String,
    /// `a` of `S(a)`. It is empty if there are no brackets.
    argument: String,
    /// Whether round brackets follow the stem directly, as in `x(t)` but not in `x (hex)`.
    is_call: bool,
}

impl Name {
    pub(crate) fn new(written: &str) -> Self {
        let is_call = written.replace(" (", "").contains('(');
        let lower_case = without_remark(written).to_ascii_lowercase();
        let (stem, brackets) = split_at_bracket(without_single_quotes(&lower_case));
        let argument = brackets.rsplit_once([')', ']']).map_or("", |(inside, _)| inside);
        Self { stem: without_markup(stem), argument: without_markup(argument), is_call }
    }

    /// The role of this name, given the names of the table's first columns, itself among them.
    pub(crate) fn role(&self, columns: &[Self]) -> Role {
        if self.is_argument_of_any(columns) {
            return Role::Index;
        }
        if self.is_function_of_the_other(columns) {
            return Role::Value;
        }
        match known_role(&self.stem) {
            // `x(t)` may stand beside `x(t+1)`.
            Some(role) if role.is_index() && self.is_call => Role::Unknown,
            Some(role) => role,
            None if self.is_function_of_a_variable() => Role::Value,
            None => Role::Unknown,
        }
    }

    /// True for `a` beside `S[a]`, but not beside `S`.
    fn is_argument_of_any(&self, columns: &[Self]) -> bool {
        !self.stem.is_empty() && columns.iter().any(|other| other.argument == self.stem)
    }

    /// True for `x(t)` beside `t`, but not beside `y`, nor among three columns.
    fn is_function_of_the_other(&self, columns: &[Self]) -> bool {
        let is_a_column = columns.iter().any(|other| other.stem == self.argument);
        !self.argument.is_empty() && columns.len() == 2 && is_a_column
    }

    /// True for `sbox(x)` and `S(a)`, but not `current(A)`.
    fn is_function_of_a_variable(&self) -> bool {
        let is_short = self.stem.len() <= LONGEST_FUNCTION_NAME;
        self.argument == "x" || is_short && is_among(&self.argument, VARIABLES)
    }
}

impl Role {
    /// Whether the name makes its column the index, if no other name speaks against that.
    pub(crate) fn is_index(self) -> bool {
        matches!(self, Self::Index | Self::State)
    }

    /// Whether the name makes its column the index in some places.
    pub(crate) fn may_be_index(self) -> bool {
        self.is_index() || self == Self::Source
    }
}

fn known_role(stem: &str) -> Option<Role> {
    let without_bit_number = stem.trim_end_matches(char::is_numeric);
    let listed = KNOWN_NAMES.iter().find(|(_, names)| is_among(without_bit_number, names));
    listed.map(|&(role, _)| role)
}

/// Cuts `x (hex)` down to `x`, but leaves `x(t)`.
pub(crate) fn without_remark(name: &str) -> &str {
    name.trim().split(" (").next().unwrap_or_default()
}

/// Cuts `'x'` down to `x`, but leaves the prime of `x'`.
fn without_single_quotes(name: &str) -> &str {
    match name.strip_prefix('\'') {
        Some(quoted) => quoted.trim_end_matches('\''),
        None => name,
    }
}

/// What stands before and after the first opening bracket. The type of an array is left out.
fn split_at_bracket(name: &str) -> (&str, &str) {
    let array = name
        .split_once('[')
        .and_then(|(declaration, rest)| Some((declaration.split_whitespace().last()?, rest)));
    let (stem, rest) = array.or(name.split_once('(')).unwrap_or((name, ""));
    // The label of the row `\pi(x) 0 1` begins after the command and its bracket, and so is `x)`.
    if stem.ends_with(')') { ("", stem) } else { (stem, rest) }
}

/// Keeps the letters, digits, primes, powers and sums, and drops the commands of LaTeX.
fn without_markup(name: &str) -> String {
    let parts = name.split(|c: char| !c.is_alphanumeric() && !"\\'^+".contains(c));
    parts.filter(|part| !part.starts_with('\\')).collect()
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;

    fn roles(written: [&str; 2]) -> [Role; 2] {
        let names = written.map(Name::new);
        [names[0].role(&names), names[1].role(&names)]
    }

    #[test]
    fn markup_types_and_remarks_do_not_hide_a_name() {
        for index in ["$x_{1}$", "int x[8]", "**X**", "'x'", "x (hex)"] {
            assert_eq!(roles([index, "Next State"]), [Role::Index, Role::Value], "{index}");
        }
    }

    #[test]
    fn the_page_shows_every_name() {
        let page = include_str!("page.md");
        for (_, names) in KNOWN_NAMES {
            let listed: Vec<String> = names.iter().map(|name| ["`", name, "`"].concat()).collect();
            assert!(page.contains(&listed.join(", ")), "{names:?}");
        }
    }

    #[test]
    fn the_argument_of_a_function_is_its_index() {
        assert_eq!(roles(["S[a]", "a"]), [Role::Value, Role::Index]);
        assert_eq!(roles(["x(t)", "t"]), [Role::Value, Role::Index]);
        assert_eq!(roles(["x(t)", "x(t+1)"]), [Role::Unknown, Role::Unknown]);
    }
}
