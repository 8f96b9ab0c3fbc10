use super::Markdown;
use crate::text::Format;
use crate::text::formats::fixture::Fixture;

const MARKDOWN: Fixture = Fixture(&Markdown::Common);
const MDX: Fixture = Fixture(&Markdown::Mdx);

#[test]
fn a_sentence_runs_through_inline_markup_and_quote_markers() {
    MARKDOWN.reads("> Met *Ada*\n> Love**lace** &amp; [Bob](b.md).", &["> Met Ada Lovelace & Bob."]);
}

#[test]
fn code_maths_and_urls_are_not_prose() {
    MARKDOWN.reads("Run `May` $x_May$ <https://may.example> now", &["Run □ □ □ now"]);
    MARKDOWN.reads("```\nMay\n```\n\n    June\n\n$$\nJuly\n$$\n\n[a]: /August", &[]);
}

#[test]
fn prices_are_not_maths() {
    for text in ["It was $7 in May ($90 now).", "US$7 in May, or US$90.", "Some 7$, in May 90$."] {
        MARKDOWN.reads(text, &[text]);
    }
    MARKDOWN.reads("For $7, $2 + x^2$ and $a +\nb^2$ are ours.", &["For $7, □ and □ are ours."]);
}

#[test]
fn tables_lists_and_footnotes_are_blocks_of_their_own() {
    MARKDOWN.reads("| a | b |\n|---|---|\n| c | d |", &["1| a", "1| b", "2| c", "2| d"]);
    MARKDOWN.reads("- [x] one\n  - two\n- three", &["- one", "- two", "- three"]);
    MARKDOWN.reads("Text[^n].\n\n[^n]: Note.", &["Text[^n].", "Note."]);
}

#[test]
fn wiki_links_show_their_label() {
    MARKDOWN.reads("[[Ada]] [[people/ada|her]] [[a/b]] ![[May.png]]", &["Ada her □ □"]);
}

#[test]
fn html_keeps_only_what_a_reader_sees() {
    MARKDOWN.reads("A <b title=\"May\">b</b> <code>May</code><!-- June --> c", &["A b □ c"]);
    MARKDOWN.reads("<p>Ada &amp; Bob<script>May</script></p>", &["Ada & Bob□"]);
    MARKDOWN.reads("On 3<sup>rd</sup> May<sup>12</sup>", &["On 3rd May□"]);
    MARKDOWN.reads("<!--\nMay\n\nJune\n-->", &[]);
}

#[test]
fn template_tags_are_not_prose() {
    MARKDOWN.reads("See [Ada]({{ site.url }}/a) in {{ page.month | default: \"May\" }}.", &["See Ada in □."]);
    MARKDOWN.reads("One\n{% include a.html\n\n  by=\"Ada\" %}\nTwo", &["One", "Two"]);
    MARKDOWN.reads("{{< note on=\"May\" >}}\nRead\n{{< /note >}}", &["Read"]);
    MARKDOWN.reads("{% highlight sh %}\nMay\n\nJune\n{% endhighlight %}\n\nAfter", &["After"]);
    MARKDOWN.reads("`{{` is May, `}}` June", &["□ is May, □ June"]);
    MARKDOWN.reads("Half {{ typed\n\nMay {{ a }}", &["Half {{ typed", "May □"]);
}

#[test]
fn each_dialects_comments_are_found() {
    let source = "{% comment %}One{% endcomment %}\n\nA %%Two%% b\n\n%%\nThree\n\n%%";
    MARKDOWN.has_comments(source, &["One", "Two", "Three"]);
    MARKDOWN.reads(source, &["A b"]);
    MDX.has_comments("{/* One */}", &["One"]);
}

#[test]
fn admonitions_tabs_and_definitions_hold_prose() {
    MARKDOWN.reads("!!! note \"Dates\"\n    One\n\n    Two\n\n        May()", &["- Dates", "- One", "- Two"]);
    MARKDOWN.reads("=== \"Linux\"\n\n    One\n\n    ???+ tip\n\n        Two", &["- Linux", "- One", "- Two"]);
    MARKDOWN.reads("Ada\n:   One\n\n    Two", &["Ada", "- One", "- Two"]);
    MARKDOWN
        .reads("::: {.callout title=\"May\"}\nOne\n:::\n\n:::tip[Two]\nThree\n:::", &["One", "Two", "Three"]);
    MARKDOWN.reads("A [b](c){target=\"May\"}\n{: .June}", &["A b"]);
}

#[test]
fn obsidians_fields_show_their_values() {
    let source = "Date:: 2024-05-03\n**Met With**:: Ada\n\n> [!quote] Soon [due:: Friday]";
    MARKDOWN.reads(source, &["2024-05-03", "Ada", "> Soon [Friday]"]);
    MARKDOWN.has_fields(source, &["date=2024-05-03"]);
}

#[test]
fn mdx_hides_its_javascript_and_has_no_indented_code() {
    MDX.reads(
        "import A from 'May'\nexport const b = {\n\n  by: 'Ada' }\n\nIn {c.map(d => 'June')}.",
        &["In □."],
    );
    MDX.reads(
        "<Tabs of={[{ a: 'May' }]}>\n  <Tab>\n    One\n\n    - Two\n  </Tab>\n</Tabs>",
        &["One", "- Two"],
    );
    MDX.reads("```js\n\nimport a from 'b'\n```\n\nHalf <Tab of=\"\n\nTwo", &["Half <Tab of=\"", "Two"]);
}

#[test]
fn prose_maps_back_to_its_source() {
    let source = "One.\n\n> **Ren&eacute;** Des\n> cartes";
    let section = &Markdown::Common.read(source, true)[1];
    let shown = |prose| &source[section.start..][section.blocks[0].source_range(prose)];
    assert_eq!(shown(0..5), "Ren&eacute;");
    assert_eq!(shown(6..16), "Des\n> cartes");
}
