//! The README and the crate's page have two tables in common, which must not drift apart.

const README: &str = include_str!("../../README.md");
const CRATE_PAGE: &str = include_str!("../../src/lib.rs");

/// The rows of the table whose header starts with `header`, as a reader sees them.
fn table(page: &str, header: &str) -> Vec<String> {
    let lines = page.lines().map(|line| line.trim_start_matches("//! "));
    let from_header = lines.skip_while(|line| !line.starts_with(header));
    from_header.take_while(|line| line.starts_with('|')).map(without_links).collect()
}

/// Turns `[text](target)` and `[text]` into `text`.
fn without_links(row: &str) -> String {
    let mut parts = row.split("](");
    let mut plain = parts.next().unwrap().to_owned();
    for after_text in parts {
        plain += after_text.split_once(')').unwrap().1;
    }
    plain.replace(['[', ']'], "")
}

#[test]
fn the_readme_and_the_crate_page_have_the_same_tables() {
    for header in ["| Generator | Use it for |", "| In the paper |"] {
        let in_readme = table(README, header);
        assert!(in_readme.len() > 2, "the README has no table under {header}");
        assert_eq!(in_readme, table(CRATE_PAGE, header));
    }
}
