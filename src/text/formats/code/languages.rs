//! How each programming language writes its comments and its strings.

use crate::text::format::Names;

/// An opener and its closer.
pub type Pair = (&'static str, &'static str);

#[derive(Debug)]
pub struct Code {
    pub(super) names: Names,
    pub(super) line_comments: &'static [&'static str],
    pub(super) block_comments: &'static [Pair],
    /// Those that may run over several lines. All others are in single or double quotes.
    pub(super) long_strings: &'static [Pair],
    /// A long string that is a statement by itself is documentation.
    pub(super) has_docstrings: bool,
    /// A single quote may stand alone, as a lifetime's or a prime does.
    pub(super) has_lone_quotes: bool,
}

const TRIPLE: Pair = ("\"\"\"", "\"\"\"");
const BACKTICKS: Pair = ("`", "`");

const fn like_c(
    flag: &'static str,
    extensions: &'static [&'static str],
    language_ids: &'static [&'static str],
) -> Code {
    Code {
        names: Names { flag, extensions, language_ids },
        line_comments: &["//"],
        block_comments: &[("/*", "*/")],
        long_strings: &[TRIPLE],
        has_docstrings: false,
        has_lone_quotes: false,
    }
}

const fn like_shell(
    flag: &'static str,
    extensions: &'static [&'static str],
    language_ids: &'static [&'static str],
) -> Code {
    Code {
        line_comments: &["#"],
        block_comments: &[],
        long_strings: &[],
        ..like_c(flag, extensions, language_ids)
    }
}

pub static LANGUAGES: &[Code] = &[
    like_c("c", &["c", "h"], &["c"]),
    Code { long_strings: &[("R\"(", ")\"")], ..like_c("cpp", &["cpp", "cc", "cxx", "hpp", "hh"], &["cpp"]) },
    like_c("csharp", &["cs"], &["csharp", "cs"]),
    Code { long_strings: &[BACKTICKS], ..like_c("go", &["go"], &["go"]) },
    Code {
        line_comments: &["--"],
        block_comments: &[("{-", "-}")],
        has_lone_quotes: true,
        ..like_shell("haskell", &["hs"], &["haskell"])
    },
    like_c("java", &["java"], &["java"]),
    Code {
        long_strings: &[BACKTICKS],
        ..like_c("javascript", &["js", "mjs", "cjs", "jsx"], &["javascript", "javascriptreact"])
    },
    Code {
        block_comments: &[("#=", "=#")],
        long_strings: &[TRIPLE],
        has_docstrings: true,
        has_lone_quotes: true,
        ..like_shell("julia", &["jl"], &["julia"])
    },
    like_c("kotlin", &["kt", "kts"], &["kotlin"]),
    Code {
        line_comments: &["--"],
        block_comments: &[("--[[", "]]")],
        long_strings: &[("[[", "]]")],
        ..like_shell("lua", &["lua"], &["lua"])
    },
    Code { line_comments: &["//", "#"], ..like_c("php", &["php"], &["php"]) },
    Code {
        long_strings: &[TRIPLE, ("'''", "'''")],
        has_docstrings: true,
        ..like_shell("python", &["py", "pyi"], &["python"])
    },
    like_shell("r", &["r"], &["r"]),
    Code { block_comments: &[("=begin", "=end")], ..like_shell("ruby", &["rb"], &["ruby"]) },
    Code {
        long_strings: &[("r#\"", "\"#"), ("\"", "\"")],
        has_lone_quotes: true,
        ..like_c("rust", &["rs"], &["rust"])
    },
    Code { has_lone_quotes: true, ..like_c("scala", &["scala"], &["scala"]) },
    like_shell("shell", &["sh", "bash", "zsh"], &["shellscript", "sh", "bash", "zsh"]),
    Code { line_comments: &["--"], long_strings: &[], ..like_c("sql", &["sql"], &["sql"]) },
    like_c("swift", &["swift"], &["swift"]),
    Code {
        long_strings: &[BACKTICKS],
        ..like_c("typescript", &["ts", "mts", "cts", "tsx"], &["typescript", "typescriptreact"])
    },
];
