//! Imports go one way: a module uses only those that stand before it in `ORDER`.
#![allow(clippy::unwrap_used)]

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// The floors of docs/architecture.md, the lowest first.
const ORDER: [&str; 6] = [
    "named_enum nearest reading code finding spec feature limits",
    "bits tree ident geo source",
    "container",
    "table",
    "andsf ims wnds pani server_name",
    "schema document dm ddf saved",
];

fn position(module: &str) -> Option<usize> {
    let mut modules = ORDER.iter().flat_map(|floor| floor.split(' '));
    modules.position(|known| known == module)
}

fn sources(path: PathBuf) -> Vec<PathBuf> {
    match fs::read_dir(&path) {
        Ok(entries) => entries
            .flat_map(|entry| sources(entry.unwrap().path()))
            .collect(),
        Err(_) => vec![path],
    }
}

/// The first name of each path that follows `prefix`, in braces or alone.
fn names_after(prefix: &str, source: &str) -> Vec<String> {
    let code = source
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    let code: String = code.collect();
    let mut names = Vec::new();
    for rest in code.split(prefix).skip(1) {
        let paths = match rest.strip_prefix('{') {
            Some(list) => list.split('}').next().unwrap().split(',').collect(),
            None => vec![rest],
        };
        let firsts = paths.iter().map(|path| {
            path.trim()
                .split(|c: char| !c.is_alphanumeric() && c != '_')
        });
        names.extend(
            firsts
                .filter_map(|mut words| words.next())
                .map(String::from),
        );
    }
    names
}

#[test]
fn no_module_imports_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = fs::read_to_string(root.join("lib.rs")).unwrap();
    let mut homes = BTreeMap::new();
    for module in ORDER.iter().flat_map(|floor| floor.split(' ')) {
        let exported = names_after(&format!("pub use {module}::"), &lib);
        homes.extend(exported.into_iter().map(|name| (name, module)));
    }
    let mut upward = Vec::new();
    for path in sources(root.clone())
        .into_iter()
        .filter(|path| !path.ends_with("lib.rs"))
    {
        let top = path.strip_prefix(&root).unwrap().iter().next().unwrap();
        let own = position(top.to_str().unwrap().trim_end_matches(".rs"));
        assert!(own.is_some(), "{} is on no floor", path.display());
        for name in names_after("crate::", &fs::read_to_string(&path).unwrap()) {
            if position(homes.get(&name).copied().unwrap_or(&name)) > own {
                upward.push(format!("{} uses {name}", path.display()));
            }
        }
    }
    assert_eq!(upward, [""; 0]);
}
