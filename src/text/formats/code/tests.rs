use crate::text::formats::fixture::Fixture;

fn language(flag: &str) -> Fixture {
    Fixture(super::LANGUAGES.iter().find(|own| own.names.flag == flag).unwrap())
}

#[test]
fn comments_are_prose_and_strings_are_not() {
    language("rust").reads(
        "/// One\n/// `May`.\nfn a<'a>(b: &'a str) { c(\"// \\\"May\n\n\", '\"'); } // Two\n// Three\n/* Four\n * five */",
        &["One □.", "Two", "Three", "Four five"],
    );
    language("javascript").reads("a = `\n// May\n` + 'http://May'; /** One */", &["One"]);
    language("shell").reads("#!/bin/May\necho $# \"# May\" # One", &["One"]);
    language("lua").reads("-- One\n--[[ Two\n\nThree ]] a = [[ -- May ]]", &["One", "Two", "Three"]);
}

#[test]
fn a_docstring_is_a_statement_by_itself() {
    language("python").reads(
        "def a():\n    r\"\"\"One.\n\n    >>> May\n    June\n\n    Two\n    \"\"\"\n    b = \"\"\"May\"\"\"\n    c(\n      '''June''')",
        &["One.", "Two"],
    );
}

#[test]
fn code_that_is_set_aside_and_directives_are_not_prose() {
    let source = "// One\n// day = May\n// dateline-disable-next-line\n// Two";
    language("c").reads(source, &["One", "Two"]);
    language("c").has_comments(source, &["dateline-disable-next-line"]);
}

#[test]
fn a_comment_that_is_never_closed_ends_with_its_paragraph() {
    language("c").reads("/* One\n\nint May; // Two", &["One", "Two"]);
}
