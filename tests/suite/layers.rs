//! The source's layers import one way.

use std::{fs, path::Path};

/// Each layer's file or folder in `src`, and how other code would name what is in it.
const LAYERS: [(&str, &[&str]); 8] = [
    ("engine/simd", &["simd::", "Backend"]),
    ("engine/buffer.rs", &["buffer::", "Buffer"]),
    ("engine/lanes", &["lanes::", "Lanes", "Wide<"]),
    ("engine/table_walk", &["table_walk::", "TableWalk"]),
    ("engine/fused.rs", &["fused::"]),
    ("engine/lifted_walk", &["lifted_walk::"]),
    ("engine/floats", &["floats::"]),
    (
        "rngs",
        &["rngs::", "ChiGen", "Chi64", "ExactChi", "ChiRng", "WideRomu", "WideSfc", "StreamSource"],
    ),
];

/// The Rust code under `path` in `src`, without its comments.
fn code(path: impl AsRef<Path>) -> Vec<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(path);
    if path.is_dir() {
        let paths = path.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let is_code = |path: &Path| {
            let is_hidden = path.file_name().unwrap().as_encoded_bytes().starts_with(b".");
            !is_hidden && (path.is_dir() || path.extension().is_some_and(|end| end == "rs"))
        };
        return paths.filter(|path| is_code(path)).flat_map(code).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|line| !line.trim().starts_with("//")).map(str::to_owned).collect()
}

fn names_none(path: &str, barred: &[&str]) {
    for line in code(path) {
        assert!(!barred.iter().any(|name| line.contains(name)), "in {path}: {line}");
    }
}

#[test]
fn no_layer_names_a_later_one_and_only_the_first_swizzles() {
    let modules = code("engine/mod.rs").into_iter().filter(|line| line.contains("mod "));
    assert_eq!(modules.count(), LAYERS.len() - 1);
    for (index, (path, _)) in LAYERS.iter().enumerate() {
        let later = LAYERS[index + 1..].iter().flat_map(|(_, names)| names.iter().copied());
        names_none(path, &later.chain((index > 0).then_some("swizzle")).collect::<Vec<_>>());
    }
}

#[test]
fn the_analysis_knows_no_generator() {
    let barred = [&["engine::"], LAYERS[LAYERS.len() - 1].1].concat();
    for path in ["markov", "mixing", "search"] {
        names_none(path, &barred);
    }
}
