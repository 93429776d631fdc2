//! The manual: the pages of the repository's `docs` folder. It holds no code.

/// A page, with its links turned to the other pages here and its pictures embedded.
///
/// The pages use reference links, and the first definition of a reference wins. A picture is the
/// output of `base64 -w 0`, since rustdoc copies no files.
macro_rules! page {
    ($module:ident, $file:literal $(, $picture:literal)*) => {
        #[doc = concat!(
            "[formats]: crate::manual::formats\n",
            "[how-it-works]: crate::manual::how_it_works\n",
            "[lifted-code]: crate::manual::lifted_code\n",
            "[performance]: crate::manual::performance\n",
            "[statistics]: crate::manual::statistics\n",
            $("[", $picture, "]: data:image/svg+xml;base64,",
                include_str!(concat!($picture, ".base64")), "\n",)*
            "\n",
            include_str!(concat!("../../docs/", $file)),
        )]
        pub mod $module {}
    };
}

page!(how_it_works, "how-it-works.md", "cube.svg", "mixing.svg");
page!(lifted_code, "lifted-code.md", "lifted.svg");
page!(formats, "formats.md");
page!(performance, "performance.md");
page!(statistics, "statistics.md");
page!(contributing, "contributing.md");
