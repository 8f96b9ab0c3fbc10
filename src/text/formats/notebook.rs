//! Jupyter's notebooks, as the JSON on disk. An editor that shows the cells sends each as Markdown of its own.

use std::ops::Range;

use super::markdown::Markdown;
use super::shared::json::{self, Item};
use crate::text::builder::Builder;
use crate::text::format::{Names, sections};
use crate::text::{Field, Format, Section};

/// A cell's fields, and those of the notebook's metadata, lie within two objects.
const DEPTH: usize = 2;

#[derive(Debug)]
pub struct Notebook;

impl Format for Notebook {
    fn names(&self) -> Names {
        Names { flag: "notebook", extensions: &["ipynb"], language_ids: &[] }
    }

    fn read(&self, source: &str, _: bool) -> Vec<Section> {
        let mut out = Builder::new(source);
        out.closers.tie(0..usize::MAX);
        let (mut cell_type, mut lines, mut is_first) = ("", Vec::new(), true);
        for item in json::items(source).chain([Item::End { depth: DEPTH }]) {
            match item {
                Item::Value { key: "cell_type", depth: DEPTH, string } => cell_type = &source[string],
                Item::Value { key: "source", depth: DEPTH, string } => lines.push(string),
                Item::Value { key: key @ ("title" | "date" | "lang" | "language"), depth: DEPTH, string } => {
                    out.field(string.start, Field::new(key, &source[string]))
                }
                Item::End { depth: DEPTH } if !cell_type.is_empty() => {
                    let lines = std::mem::take(&mut lines);
                    // Quarto keeps front matter in a raw cell.
                    let is_header =
                        is_first && lines.first().is_some_and(|line| source[line.clone()].starts_with("---"));
                    if std::mem::take(&mut cell_type) == "markdown" || is_header {
                        cell(&mut out, lines, is_first);
                    }
                    is_first = false;
                }
                _ => {}
            }
        }
        out.finish()
    }

    fn as_source(&self, text: &str) -> String {
        let quoted = serde_json::Value::from(Markdown::Common.as_source(text)).to_string();
        quoted[1..quoted.len() - 1].to_owned()
    }
}

fn cell(out: &mut Builder<'_>, lines: Vec<Range<usize>>, is_first: bool) {
    lines.into_iter().for_each(|line| json::add_string(out, line));
    let markdown = out.take_block();
    out.embed(&markdown, sections(markdown.text(), &Markdown::Common, is_first));
}

#[cfg(test)]
mod tests {
    use crate::text::formats::fixture::Fixture;

    const NOTEBOOK: Fixture = Fixture(&super::Notebook);
    const SOURCE: &str = r##"{
 "cells": [
  { "cell_type": "raw", "source": "---\ndate: 2024-05-03\n---" },
  { "cell_type": "code", "outputs": [{ "source": "May }" }], "source": ["May"] },
  {
   "source": [
    "# Ren\u00e9\n",
    "\n",
    "Met \"*Ada*\"\n",
    "twice"
   ],
   "metadata": { "title": "May" },
   "cell_type": "markdown"
  }
 ],
 "metadata": { "lang": "it", "kernelspec": { "language": "python" } }
}"##;

    #[test]
    fn only_markdown_cells_are_prose() {
        NOTEBOOK.reads(SOURCE, &["date: 2024-05-03", "# René", "Met \"Ada\" twice"]);
        NOTEBOOK.has_fields(SOURCE, &["date=2024-05-03", "lang=it"]);
    }

    #[test]
    fn broken_json_costs_its_line() {
        NOTEBOOK.reads(&SOURCE.replace("twice\"", "twice"), &["date: 2024-05-03", "# René", "Met \"Ada\""]);
    }
}
