//! The engine's layers import one way.

use std::{fs, path::Path};

/// Each layer's folder, and how other code would name what is in it.
const LAYERS: [(&str, &[&str]); 5] = [
    ("simd", &["simd::", "Backend"]),
    ("buffer", &["buffer::", "Buffer"]),
    ("sources", &["sources::", "Wide", "StreamSource", "SeekSource"]),
    ("kernels", &["kernels::", "Rule", "BooleanMap"]),
    ("generators", &["generators::", "Chi", "GeneratorError"]),
];

/// The code under `path`, without its comments.
fn code(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return path.read_dir().unwrap().flat_map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(|line| !line.trim().starts_with("//")).map(str::to_owned).collect()
}

#[test]
fn no_layer_names_a_later_one_and_only_the_first_swizzles() {
    let engine = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/generator");
    assert_eq!(engine.read_dir().unwrap().count(), LAYERS.len() + 1);
    for (index, (layer, _)) in LAYERS.iter().enumerate() {
        let later = LAYERS[index + 1..].iter().flat_map(|(_, names)| *names);
        let barred: Vec<_> = later.chain((index > 0).then_some(&"swizzle")).collect();
        for line in code(&engine.join(layer)) {
            assert!(!barred.iter().any(|name| line.contains(**name)), "in {layer}: {line}");
        }
    }
}
