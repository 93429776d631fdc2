//! Imports run one way. In every folder of `src`, a module uses only the modules that are declared
//! above it, and names each item by the module that defines it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// A module's path from the root of the crate, such as `["engine", "simd"]`.
type ModulePath = Vec<String>;

struct Module {
    /// Its file, without comments and without its unit tests.
    code: String,
    /// The modules that it declares, in their order.
    children: Vec<String>,
}

/// The manual has only pages, which a macro declares.
const WITHOUT_CODE: &str = "manual";
/// The words that come before the name of an item.
const DEFINING_WORDS: [&str; 7] = ["fn", "struct", "enum", "trait", "type", "const", "static"];

fn modules() -> BTreeMap<ModulePath, Module> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut modules = BTreeMap::new();
    let mut pending = vec![ModulePath::new()];
    while let Some(path) = pending.pop() {
        let folder = source.join(path.join("/"));
        let files = [folder.join("lib.rs"), folder.join("mod.rs"), folder.with_extension("rs")];
        let text = files.iter().find_map(|file| fs::read_to_string(file).ok()).unwrap();
        let module = Module::new(&text);
        for child in module.children.iter().filter(|&child| child != WITHOUT_CODE) {
            pending.push([&path[..], std::slice::from_ref(child)].concat());
        }
        modules.insert(path, module);
    }
    modules
}

impl Module {
    fn new(text: &str) -> Self {
        let lines = text.lines().take_while(|&line| line != "mod tests {");
        let lines: Vec<&str> = lines.filter(|line| !line.trim_start().starts_with("//")).collect();
        let children = lines.iter().filter_map(|line| declared_module(line)).collect();
        Self { code: lines.join("\n"), children }
    }

    fn defines(&self, item: &str) -> bool {
        let words: Vec<&str> = self.code.split(|c| !is_in_name(c)).collect();
        words.windows(2).any(|pair| DEFINING_WORDS.contains(&pair[0]) && pair[1] == item)
    }

    fn position_of(&self, child: &str) -> Option<usize> {
        self.children.iter().position(|declared| declared == child)
    }
}

fn declared_module(line: &str) -> Option<String> {
    match line.strip_suffix(';')?.split(' ').collect::<Vec<_>>()[..] {
        [.., "mod", name] => Some(name.into()),
        _ => None,
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Every path in `code` that begins with `crate` or `super`, with its braces multiplied out.
/// Those that begin with `$crate` are left out, since a macro is expanded in a later module.
fn paths_in(code: &str) -> Vec<ModulePath> {
    let mut paths = Vec::new();
    for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if !code[..at].ends_with(|c| is_in_name(c) || c == ':' || c == '$') {
            read_paths(&code[at..], Vec::new(), &mut paths);
        }
    }
    paths
}

/// Adds the paths that start `text`, each after `prefix`, and returns the text that follows them.
fn read_paths<'t>(text: &'t str, mut prefix: ModulePath, paths: &mut Vec<ModulePath>) -> &'t str {
    let text = text.trim_start();
    if let Some(mut group) = text.strip_prefix('{') {
        while !group.trim_start().starts_with('}') {
            let rest = read_paths(group, prefix.clone(), paths);
            // An item may be renamed before the next comma.
            group = rest.trim_start_matches(|c| c != ',' && c != '}').trim_start_matches(',');
        }
        return &group.trim_start()[1..];
    }
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    if !name.is_empty() && name != "self" {
        prefix.push(name.into());
    }
    match rest.strip_prefix("::") {
        Some(rest) => read_paths(rest, prefix, paths),
        None => {
            paths.push(prefix);
            rest
        }
    }
}

/// `path` as seen from the root, when it is written in the module `user`.
fn from_root(user: &[String], path: &[String]) -> ModulePath {
    if path[0] == "crate" {
        return path[1..].to_vec();
    }
    let steps_up = path.iter().take_while(|&name| name == "super").count();
    [&user[..user.len() - steps_up], &path[steps_up..]].concat()
}

/// What is wrong with the module `user` naming `path`, if anything is.
fn fault(
    modules: &BTreeMap<ModulePath, Module>,
    user: &[String],
    path: &[String],
) -> Option<String> {
    let target = from_root(user, path);
    // The innermost module that holds both, and the child of it in which each lies.
    let depth = user.iter().zip(&target).take_while(|(a, b)| a == b).count();
    let parent = &modules[&user[..depth]];
    let (own, used) = (user.get(depth)?, target.get(depth)?);
    let cause = match parent.position_of(used) {
        Some(position) if Some(position) > parent.position_of(own) => "is declared below it",
        None if !parent.defines(used) => "is only a re-export",
        _ => return None,
    };
    Some(format!("{} uses {}, which {cause}", user.join("::"), target[..=depth].join("::")))
}

#[test]
fn every_module_uses_only_those_above_it() {
    let modules = modules();
    let mut faults = Vec::new();
    for (user, module) in &modules {
        faults.extend(paths_in(&module.code).iter().filter_map(|path| fault(&modules, user, path)));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn a_later_module_and_a_re_export_are_both_found() {
    let modules = modules();
    let user = ["boolean_map".to_owned(), "graph".to_owned()];
    let code = "use crate::{gray_code::{self, GrayCode as Code}, Rule}; super::super::markov::f();";
    let faults: Vec<String> =
        paths_in(code).iter().filter_map(|path| fault(&modules, &user, path)).collect();
    assert_eq!(
        faults,
        [
            "boolean_map::graph uses Rule, which is only a re-export",
            "boolean_map::graph uses markov, which is declared below it"
        ]
    );
}

/// A shuffle with an index out of range has no specified result, and `simd` checks the indices.
#[test]
fn only_the_vector_layer_shuffles_bytes() {
    for (path, module) in modules() {
        let is_vector_layer = path.join("::").starts_with("engine::simd");
        assert!(is_vector_layer || !module.code.contains("swizzle"), "{path:?}");
    }
}
