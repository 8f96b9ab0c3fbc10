use serde_json::json;

use crate::support::Folder;

fn drafts() -> Folder {
    Folder::with(&[
        ("a.md", "Ada Lovelace died in 1852, after two years."),
        ("b.txt", "The <engine> was shown in June 1833."),
    ])
}

#[test]
fn dates_from_all_files_come_in_calendar_order() {
    let entries = drafts().run("timeline --format json .").json();
    let shown: Vec<_> =
        entries.iter().map(|entry| [&entry["value"], &entry["path"], &entry["names"]]).collect();
    assert_eq!(
        json!(shown),
        json!([["1833-06", "b.txt", []], ["1852", "a.md", [{ "text": "Ada Lovelace", "type": "PER" }]]])
    );
    assert!(
        drafts()
            .run("timeline .")
            .out
            .starts_with("1833-06  June 1833\n    The <engine> was shown in June 1833.\n")
    );
}

#[test]
fn the_page_draws_each_date_and_keeps_text_as_text() {
    let page = drafts().run("timeline --format html .").out;
    assert!(page.matches("<rect").count() == 2 && page.contains("The &lt;engine&gt; was"), "{page}");
}
