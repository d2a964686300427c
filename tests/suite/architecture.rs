//! Imports point one way, so that one mistake cannot fool both the prover and the checker.

use std::path::{Path, PathBuf};

/// The folders of `src`, lowest first. Each may import only from those before it.
const LAYERS: &str = "term goal format proof present check engine rewrite automata orders \
    termination completion methods strategy advice cli";

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

/// The names of the modules in a folder of `src`.
fn modules(folder: &str) -> Vec<String> {
    let entries = std::fs::read_dir(source().join(folder)).unwrap();
    let stems = entries.map(|entry| entry.unwrap().path().file_stem().unwrap().to_owned());
    let names = stems.map(|stem| stem.into_string().unwrap());
    names.filter(|name| !["mod", "lib", "main", "tests", "testing"].contains(&&name[..])).collect()
}

/// Each file of `folder`, bar tests, with the word after `prefix` in each path that it spells.
/// A path may also climb there with `super`.
fn imports(folder: &str, prefix: &str) -> Vec<(String, String)> {
    let root = source();
    let mut found = Vec::new();
    for entry in walkdir::WalkDir::new(root.join(folder)) {
        let path = entry.unwrap().into_path();
        let within = path.strip_prefix(&root).unwrap();
        if path.is_dir() || within.iter().any(|part| part == "tests" || part == "tests.rs") {
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let code: Vec<&str> = code.lines().filter(|line| !line.trim().starts_with("//")).collect();
        let code = code.join("\n");
        let depth = within.iter().count() - usize::from(path.ends_with("mod.rs"));
        assert!(
            !code.contains("#[path") && !code.contains("include!"),
            "{within:?} includes a file"
        );
        let climb = (depth + 1).saturating_sub(prefix.matches("::").count()).max(1);
        for prefix in [prefix.to_owned(), "super::".repeat(climb)] {
            for rest in code.split(&prefix).skip(1) {
                let module = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                found.push((within.display().to_string(), module.to_owned()));
            }
        }
    }
    found
}

#[test]
fn each_folder_is_a_layer() {
    let mut layers: Vec<&str> = LAYERS.split(' ').collect();
    let mut folders = modules("");
    layers.sort_unstable();
    folders.sort_unstable();
    assert_eq!(folders, layers);
}

/// So there is no circle between folders.
#[test]
fn each_layer_knows_only_those_below_it() {
    let layers: Vec<&str> = LAYERS.split(' ').collect();
    for (height, layer) in layers.iter().enumerate() {
        let imports = imports(layer, "crate::");
        assert!(height == 0 || !imports.is_empty());
        for (file, module) in imports {
            assert!(layers[..=height].contains(&module.as_str()), "{file} uses `{module}`");
        }
    }
}

#[test]
fn proofs_and_their_checker_know_only_terms_and_goals() {
    for (file, module) in [imports("proof", "crate::"), imports("check", "crate::")].concat() {
        assert!(
            ["term", "goal", "proof", "check"].contains(&&module[..]),
            "{file} uses `{module}`"
        );
    }
}

#[test]
fn no_search_uses_the_checker_or_the_presentation() {
    let layers = LAYERS.split(' ').skip_while(|&layer| layer != "engine");
    for layer in layers.take_while(|&layer| layer != "strategy") {
        for (file, module) in imports(layer, "crate::") {
            assert!(!["check", "present"].contains(&&module[..]), "{file} uses `{module}`");
        }
    }
}

#[test]
fn no_method_imports_another() {
    let families = modules("methods");
    assert!(families.len() > 10);
    for family in families {
        for (file, module) in imports(&format!("methods/{family}"), "crate::methods::") {
            assert_eq!(module, family, "{file} uses another family");
        }
    }
}
