//! Imports go one way, in every crate of the workspace. The sources are read as text.
#![allow(clippy::unwrap_used)]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use rstest::rstest;

/// The floors of docs/architecture.md, the lowest first.
const REFERENCE: &[&str] = &[
    "named_enum nearest reading code finding spec feature limits",
    "bits tree ident geo source",
    "container",
    "table",
    "andsf ims wnds pani server_name",
    "schema document dm ddf saved",
];
const HARNESS: &[&str] = &[
    "error files fingerprint interrupt members names input",
    "draw ops expectation",
    "protocol session",
    "statement judge",
    "implementation lines exchange",
    "cases generate corpus known_failures",
    "diagnose",
    "run fuzz",
    "cli main",
];

/// The names from the root of the crate to a file.
type Module = Vec<String>;

/// The code of each file, without its comments and its module of tests.
struct Sources(BTreeMap<Module, String>);

impl Sources {
    fn of(folder: &str) -> Self {
        let mut sources = Self(BTreeMap::new());
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        sources.add(&root.join(folder).join("src"), &[]);
        sources
    }

    fn add(&mut self, folder: &Path, parent: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap();
            let mut module = parent.to_vec();
            module.extend((name != "mod" && name != "lib").then(|| name.to_owned()));
            if path.is_dir() {
                self.add(&path, &module);
            } else if path.extension().is_some_and(|ending| ending == "rs") {
                let text = fs::read_to_string(&path).unwrap();
                let lines = text.lines().take_while(|line| *line != "mod tests {");
                let code = lines.filter(|line| !line.trim_start().starts_with("//"));
                self.0.insert(module, Vec::from_iter(code).join("\n"));
            }
        }
    }

    /// The file that defines what `path` names in `module`, through any re-export.
    fn home(&self, module: &Module, path: &str) -> Module {
        let mut home = module.clone();
        for name in path.split("::") {
            let child = [&home[..], &[name.to_owned()]].concat();
            match name {
                "crate" => home.clear(),
                "super" => _ = home.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => home = child,
                _ if home == *module => break,
                _ => {
                    let mut imports = paths(&self.0[&home]).into_iter();
                    let import = imports.find(|one| one.ends_with(&format!("::{name}")));
                    return import.map_or(home.clone(), |import| self.home(&home, &import));
                }
            }
        }
        home
    }

    /// The files that `module` imports from. It may use the modules that it is a part of.
    fn imports(&self, module: &Module) -> BTreeSet<Module> {
        let paths = paths(&self.0[module]).into_iter();
        let homes = paths.map(|path| self.home(module, &path));
        homes.filter(|home| !module.starts_with(home)).collect()
    }
}

/// Each path of two names or more, with the braces of an import multiplied out.
fn paths(code: &str) -> Vec<String> {
    let (mut paths, mut prefixes, mut path) = (Vec::new(), vec![String::new()], String::new());
    for c in code.chars() {
        if c.is_alphanumeric() || "_:".contains(c) {
            path.push(c);
            continue;
        }
        let whole = format!("{}{path}", prefixes.last().unwrap());
        match c {
            '{' if path.ends_with("::") => prefixes.push(whole),
            _ if !path.is_empty() && whole.contains("::") => paths.push(whole),
            _ => {}
        }
        if c == '}' && prefixes.len() > 1 {
            prefixes.pop();
        }
        path.clear();
    }
    paths
}

#[rstest]
#[case("conformance", REFERENCE)]
#[case("harness", HARNESS)]
fn no_module_imports_a_later_one(#[case] folder: &str, #[case] floors: &[&str]) {
    let position = |module: &Module| {
        let mut order = floors.iter().flat_map(|floor| floor.split(' '));
        let position = order.position(|known| known == module[0]);
        position.unwrap_or_else(|| panic!("{module:?} is on no floor"))
    };
    let sources = Sources::of(folder);
    for module in sources.0.keys().filter(|module| !module.is_empty()) {
        for import in sources.imports(module) {
            let is_below = position(&import) <= position(module);
            assert!(is_below, "{module:?} uses {import:?}");
        }
    }
}

#[rstest]
fn no_files_import_each_other(
    #[values("conformance", "harness", "reports", "vectors")] folder: &str,
) {
    let sources = Sources::of(folder);
    let modules = sources.0.keys();
    let mut left = BTreeMap::from_iter(modules.map(|one| (one.clone(), sources.imports(one))));
    assert!(left.values().flatten().count() > left.len());
    // A file that imports none of the others, or that none of them imports, is in no circle.
    while let Some((free, _)) = left.iter().find(|(module, imports)| {
        !imports.iter().any(|one| left.contains_key(one))
            || !left.values().any(|others| others.contains(*module))
    }) {
        left.remove(&free.clone());
    }
    assert!(left.is_empty(), "{:?}", left.keys());
}
