use crate::text::formats::fixture::Fixture;

const LATEX: Fixture = Fixture(&super::Latex);

#[test]
fn a_sentence_runs_through_styles_and_comments() {
    LATEX.reads(
        "Met \\emph{Ada} {\\bf Love}%\n  lace in % June\n\\href{a%20b}{May}.",
        &["Met Ada Lovelace in May."],
    );
}

#[test]
fn letters_dashes_and_ordinals_read_as_they_print() {
    LATEX.reads(
        r"Ren\'e Mu\~{n}oz, Garc\'{\i}a, Fran\c cois, Bj\o rn, Zo{\`e}",
        &["René Muñoz, García, François, Bjørn, Zoè"],
    );
    LATEX.reads(r"``3--5~May''---R\&D", &["“3–5\u{a0}May”—R&D"]);
    LATEX.reads(
        r"4\textsuperscript{th}, $3^{rd}$, 2$^\text{nd}$, \nth{21}, a\textsuperscript{2}",
        &["4th, 3rd, 2nd, 21st, a□"],
    );
}

#[test]
fn maths_code_labels_and_citations_are_not_prose() {
    LATEX.reads(
        r"See $May$, \(a\), \verb|{May|, \ref{May}\label{May}.\cite[May]{Ada2020} Go",
        &["See □, □, □, □. Go"],
    );
    LATEX.reads("So\n\\begin{align*}\nMay\n\\end{align*}\nholds.", &["So □ holds."]);
    LATEX.reads("\\begin{verbatim}\nMay\n\n}June\n\\end{verbatim}\nAfter\\iffalse\n\nMay\\fi", &["After"]);
    LATEX.reads("\\newcommand{\\who}[1]{Ada\n\nMay}\\def\\a#1{June}After", &["After"]);
}

#[test]
fn headings_notes_lists_and_tables_have_their_roles() {
    LATEX.reads("\\section*[Short]{Long}\nOne\\footnote{Two.} three", &["## Long", "One ¶ Two. ¶ three"]);
    LATEX.reads(
        "\\begin{description}\n\\item[One] Two\n\\item Three\n\\end{description}",
        &["- One", "- Two", "- Three"],
    );
    LATEX.reads(
        "\\begin{table}[h]\\caption{One}\\begin{tabular}{l|p{3cm}}\na & b \\\\[2pt] \\hline\n\\multicolumn{2}{c}{c}\n\\end{tabular}\\end{table}",
        &["One", "1| a", "1| b", "2| c"],
    );
    LATEX.reads("\\begin{quote}\nOne\n\nTwo\n\\end{quote}\nThree", &["> One", "> Two", "Three"]);
}

#[test]
fn an_unknown_macros_arguments_are_prose_if_they_look_it() {
    LATEX.reads(
        r"By \who{} in \place{Perth}: \entry{fig:a}{Ada Quill}{2020}",
        &["By □ in Perth: Ada Quill ¶ 2020"],
    );
    LATEX.reads(r"\photo{0.5\linewidth}{1947\cite{a}}", &["1947"]);
}

#[test]
fn a_macros_words_are_read_where_it_is_defined() {
    LATEX.reads(
        r"\newcommand{\uni}{Leeds University}\newcommand{\gap}{3cm}At \uni.",
        &["field: Leeds University", "At □."],
    );
}

#[test]
fn the_preamble_gives_only_metadata() {
    let source = "\\documentclass[english]{book}\n\\usepackage[main=italian, english]{babel}\n\n\\setup{On May Day}\n\
        \\title{One\\thanks{Two}}\\author{Ada \\and Bo}\\date{3 May 2024}\n\\begin{document}\nThree\n\\end{document}\nFour";
    LATEX.reads(source, &["field: One ¶ Two", "field: Ada ¶ Bo", "date: 3 May 2024", "Three"]);
    LATEX.has_fields(source, &["language=en", "lang=it", "title=One", "date=3 May 2024"]);
}

#[test]
fn half_typed_markup_costs_no_more_than_its_paragraph() {
    for broken in [
        "\\emph{",
        "$",
        "\\cite{",
        "\\[",
        "\\begin{equation}",
        "\\begin{quote}",
        "\\begin{tab",
        "\\section{",
        "\\newcommand{",
    ] {
        let source =
            format!("One\n\n{broken}\n\nTwo $x$ {{a}}\n\n\\begin{{equation}}b\\end{{equation}} Three");
        LATEX.reads(&source, &["One", "Two □ a", "□ Three"]);
    }
}
