use crate::text::formats::fixture::Fixture;

const TYPST: Fixture = Fixture(&super::Typst);

#[test]
fn a_sentence_runs_through_inline_markup() {
    TYPST.reads(
        "Met *Ada* #emph[Love]lace // June\n#link(\"a b\")[on] 3#super[rd]--5~May\\#.",
        &["Met Ada Lovelace on 3rd–5\u{a0}May#."],
    );
    TYPST.reads("See `May`, $May$, @may, #may and #image(\"In May.png\") <May>", &["See □, □, □, □ and □"]);
}

#[test]
fn headings_notes_lists_and_tables_have_their_roles() {
    TYPST.reads(
        "== One\nTwo#footnote[Three] four\n- Five\n/ Six: Seven",
        &["## One", "Two ¶ Three ¶ four", "- Five", "- Six", "- Seven"],
    );
    TYPST.reads(
        "#figure(table(columns: (auto, 1fr), table.header[a][b], [c], \"D\"), caption: [One])\n#quote[Two]",
        &["1| a", "1| b", "2| c", "2| D", "One", "> Two"],
    );
}

#[test]
fn rules_give_metadata_and_a_templates_arguments_are_prose() {
    let source = "#import \"My Notes.typ\": *\n#set text(font: \"New York\", lang: \"it\")\n\
        #set document(date: datetime(year: 2024, month: 5, day: 3))\n\
        #show: minutes.with(title: \"One two\", at: \"14:45\", key: \"may\", about: [Three])\n#entry(date: \"4 May\", 1)";
    TYPST.has_fields(source, &["lang=it", "date=2024-5-3", "title=One two"]);
    TYPST.reads(source, &["field: One two", "14:45", "Three", "4 May"]);
}

#[test]
fn half_typed_markup_costs_no_more_than_its_paragraph() {
    for broken in ["#(", "$", "`", "```", "/*", "#{", "*", "#[", "#(\""] {
        TYPST.reads(&format!("One\n\n{broken}\n\nTwo $x$ `a`\n\nThree"), &["One", "Two □ □", "Three"]);
    }
}

#[test]
fn no_depth_overflows_the_stack() {
    TYPST.reads(&format!("#(a{})One", "+a".repeat(50_000)), &["One"]);
    TYPST.reads(&format!("{}{}\n\nOne", "#a(b)[".repeat(40), "]".repeat(40)), &["One"]);
    crate::text::contract::assert_kept(&super::Typst, &"#a(b[".repeat(1000));
}
