use crate::text::formats::fixture::Fixture;

const ASCIIDOC: Fixture = Fixture(&super::AsciiDoc);

#[test]
fn a_sentence_runs_through_inline_markup() {
    ASCIIDOC.reads(
        "Met *Ada* https://a.org/b_c[Love^]\non [.red]#3^rd^#{nbsp}__May__.footnote:[One.]",
        &["Met Ada Love on 3rd\u{a0}May. ¶ One."],
    );
    ASCIIDOC.reads(
        "See `May`, {may}, <<may>>, <<may,this>> and image:May.png[May].",
        &["See □, □, □, this and □."],
    );
}

#[test]
fn a_block_closes_whatever_ends_its_delimiters_line() {
    ASCIIDOC.reads("----\nMay\n\nJune\n---- \r\n\nOne", &["One"]);
}

#[test]
fn code_and_comments_are_not_prose() {
    let source = "[source]\n----\nMay\n\nJune\n----\n\n May\n\n[literal]\nMay\n\n////\nA note\n////\n// More\ninclude::May[]\nOne";
    ASCIIDOC.reads(source, &["One"]);
    ASCIIDOC.has_comments(source, &["A note", "More"]);
}

#[test]
fn headings_lists_quotations_and_tables_have_their_roles() {
    ASCIIDOC.reads(
        "== One\n.Two\nNOTE: Three\n\n* Four\nfive\n** Six\nSeven:: Eight",
        &["## One", "Two", "Three", "- Four five", "- Six", "- Seven", "- Eight"],
    );
    ASCIIDOC.reads("____\nOne\n\nTwo\n____\n====\nThree\n====", &["> One", "> Two", "Three"]);
    for table in ["|===\n|a |b\n\n|c\n|d\n|===", "[cols=\"1,2\"]\n|===\n|a\n|b\n|c a|d\n|==="] {
        ASCIIDOC.reads(table, &["1| a", "1| b", "2| c", "2| d"]);
    }
}

#[test]
fn the_header_gives_metadata() {
    let source = "= One\nAda Quill\nv2.0, 3 May 2024: Draft\n:lang: it\n:toc: May\n\nTwo";
    ASCIIDOC.has_fields(source, &["date=3 May 2024", "lang=it", "toc=May"]);
    ASCIIDOC.reads(source, &["# One", "field: Ada Quill", "date: 3 May 2024", "Two"]);
}

#[test]
fn half_typed_markup_costs_no_more_than_its_paragraph() {
    for broken in ["----", "////", "____", "|===", "`"] {
        ASCIIDOC.reads(
            &format!("One\n\n{broken}\n\nTwo `a`\n\n[source]\n----\nMay\n----\n\nThree"),
            &["One", "Two □", "Three"],
        );
    }
}
