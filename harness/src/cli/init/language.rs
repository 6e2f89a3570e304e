//! The languages of a project: the templates of each, and how it is built and started.

use serde::Serialize;

/// A file's name in the project, and its template.
pub(super) type Template = (&'static str, &'static str);

/// The suffix keeps cargo from taking the Rust templates for a package, and leaving them out.
macro_rules! templates {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!("templates/", $folder, $name, ".jinja")))),+]
    };
}

/// The files that a project has in any language.
pub(super) const SHARED: &[Template] = &[
    ("README.md", include_str!("templates/README.md.jinja")),
    (
        "operations.md",
        include_str!("templates/operations.md.jinja"),
    ),
    ("ci.sh", include_str!("templates/ci.sh.jinja")),
    (".gitignore", include_str!("templates/gitignore.jinja")),
];

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Language {
    Python,
    C,
    Java,
    Rust,
}

#[derive(Serialize)]
pub(super) struct Toolchain {
    #[serde(skip)]
    pub(super) templates: &'static [Template],
    /// What has to be installed, as a sentence.
    needs: &'static str,
    /// The commands that build the adapter.
    build: &'static [&'static str],
    /// The command that starts it.
    adapter: &'static str,
    /// The files that the user fills in.
    statement: &'static str,
    operations: &'static str,
    /// What a build leaves behind.
    ignored: &'static str,
}

impl Language {
    pub(super) fn toolchain(self) -> &'static Toolchain {
        match self {
            Self::Python => &PYTHON,
            Self::C => &C,
            Self::Java => &JAVA,
            Self::Rust => &RUST,
        }
    }
}

const PYTHON: Toolchain = Toolchain {
    templates: templates!("python/": "adapter.py", "operations.py", "reply.py", "statement.py"),
    needs: "It needs Python 3.9 or later, and no package.",
    build: &[],
    adapter: "python3 adapter.py",
    statement: "statement.py",
    operations: "operations.py",
    ignored: "__pycache__/",
};

const C: Toolchain = Toolchain {
    templates: templates!(
        "c/": "Makefile", "adapter.c", "adapter.h", "operations.c", "statement.c"
    ),
    needs: "It needs a C compiler, make and Jansson: on Debian, `build-essential` and \
            `libjansson-dev`.",
    build: &["make"],
    adapter: "./adapter",
    statement: "statement.c",
    operations: "operations.c",
    ignored: "/adapter",
};

const JAVA: Toolchain = Toolchain {
    templates: templates!(
        "java/": "Adapter.java", "Operations.java", "Reply.java", "Statement.java"
    ),
    needs: "It needs Java 11 or later and Gson: on Debian, `default-jdk-headless` and \
            `libgoogle-gson-java`. Elsewhere, set `GSON` to the path of Gson's jar.",
    build: &[
        "GSON=${GSON:-/usr/share/java/gson.jar}",
        r#"javac -Xlint:all,-path -cp "$GSON" -d build ./*.java"#,
    ],
    adapter: r#"java -cp "build:$GSON" Adapter"#,
    statement: "Statement.java",
    operations: "Operations.java",
    ignored: "/build/",
};

const RUST: Toolchain = Toolchain {
    templates: templates!(
        "rust/": "Cargo.toml",
        "src/main.rs", "src/operations.rs", "src/reply.rs", "src/statement.rs"
    ),
    needs: "It needs Rust, and cargo fetches `serde_json`.",
    build: &["cargo build"],
    adapter: "cargo run --quiet",
    statement: "src/statement.rs",
    operations: "src/operations.rs",
    ignored: "/target/",
};
