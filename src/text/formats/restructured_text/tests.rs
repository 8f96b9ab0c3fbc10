use crate::text::formats::fixture::Fixture;

const RST: Fixture = Fixture(&super::ReStructuredText);

#[test]
fn a_sentence_runs_through_inline_markup() {
    RST.reads(
        "Met *Ada* `Love\nlace <a>`_ and Bo_ [#May]_ on 3\\ :sup:`rd` **May**.",
        &["Met Ada Love lace and Bo on 3rd May."],
    );
    RST.reads("See ``May``, :func:`May`, |May| and :ref:`this <May>`.", &["See □, □, □ and this."]);
}

#[test]
fn code_and_comments_are_not_prose() {
    let source = "One::\n\n  May\n\n  June\n\n.. code:: python\n\n   May\n\n>>> May\n\n.. _May: June\n\n.. A note\n   here\n\nTwo";
    RST.reads(source, &["One:", "Two"]);
    RST.has_comments(source, &["A note\n   here"]);
}

#[test]
fn headings_lists_directives_and_quotations_have_their_roles() {
    RST.reads(
        "One\n---\n\nTwo\n===\nThree\n\n    Four\n\n-----\n\nFive\n  Six",
        &["# One", "## Two", "Three", "> Four", "Five", "- Six"],
    );
    RST.reads("- One\n  two\n- Three\n\n  Four\n\n1. Five", &["- One two", "- Three", "- Four", "- Five"]);
    RST.reads(
        ".. note:: One\n   two\n\n   Three\n\n.. figure:: May.png\n   :alt: May\n\n   Four\n\n.. [1] Five",
        &["One two", "Three", "Four", "Five"],
    );
}

#[test]
fn each_kind_of_table_gives_cells() {
    for table in [
        "+---+---+\n| a | b |\n+===+===+\n| c | d |\n+---+---+",
        "== ==\na  b\n== ==\nc  d\n== ==",
        ".. list-table::\n   :widths: 1 1\n\n   * - a\n     - b\n   * - c\n     - d",
        ".. csv-table::\n   :header: \"a\", b\n   :widths: 1, 1\n\n   c,\"d\"",
    ] {
        RST.reads(table, &["1| a", "1| b", "2| c", "2| d"]);
    }
}

#[test]
fn fields_give_metadata() {
    let source = "One\n===\n\n:Author: Ada\n:Date: 2024-05-03\n:Language: es";
    RST.has_fields(source, &["author=Ada", "date=2024-05-03", "language=es"]);
    RST.reads(source, &["# One", "Ada", "date: 2024-05-03", "es"]);
    RST.has_fields("One\n---\n\ndate-created: 2024 May 3", &["datecreated=2024 May 3"]);
    RST.has_fields("PEP: 1\nTitle: One\nCreated: 03-May-2024", &["title=One", "created=03-May-2024"]);
}
