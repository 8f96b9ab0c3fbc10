//! E-books, whose chapters are XHTML.

use anyhow::{Context, Result};
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;

use super::archive::{Archive, Package};
use super::transcript::Transcriber;
use super::xml::{self, Node};
use crate::text::format::{Names, sections};
use crate::text::formats::Html;
use crate::text::{Field, Section};

const CONTAINER: &str = "META-INF/container.xml";

#[derive(Debug)]
pub struct Epub;

impl Package for Epub {
    fn names(&self) -> Names {
        Names { flag: "epub", extensions: &["epub"], language_ids: &[] }
    }

    fn transcribe(&self, archive: &mut Archive<'_>, out: &mut Transcriber) -> Result<()> {
        let mut root = None;
        xml::walk(CONTAINER, &archive.part(CONTAINER)?, &[], |node| {
            if let Node::Start("rootfile", own) = node {
                root = root.take().or_else(|| own.attribute("full-path"));
            }
        })?;
        let root = root.with_context(|| format!("its part {CONTAINER} names no book"))?;
        let package = archive.part(&root)?;
        let metadata = xml::leaves(&root, &package)?;
        out.field(Field::FILE_CREATED, metadata.text("date"));
        out.field("title", metadata.text("title"));
        out.field(Field::USUAL_LANGUAGE, metadata.text("language"));
        for chapter in spine(&root, &package)? {
            sections(&archive.part(&chapter)?, &Html, false)
                .into_iter()
                .for_each(|section| add(section, out));
        }
        Ok(())
    }
}

/// The parts to read, in order, each once. The table of contents only repeats their headings.
fn spine(root: &str, package: &str) -> Result<Vec<String>> {
    let (mut manifest, mut order) = (FxHashMap::default(), Vec::new());
    xml::walk(root, package, &[], |node| match node {
        Node::Start("item", own) => {
            let is_text = own.attribute("media-type").is_some_and(|kind| kind.contains("html"));
            let is_contents =
                own.attribute("properties").is_some_and(|all| all.split(' ').any(|own| own == "nav"));
            manifest
                .extend(own.attribute("id").zip(own.attribute("href")).filter(|_| is_text && !is_contents));
        }
        Node::Start("itemref", own) => order.extend(own.attribute("idref")),
        _ => {}
    })?;
    Ok(order.iter().filter_map(|id| manifest.remove(id)).map(|link| resolved(root, &link)).collect())
}

/// The name of the part that a link in `root` leads to.
fn resolved(root: &str, link: &str) -> String {
    let link = percent_decode_str(link).decode_utf8_lossy();
    let mut steps: Vec<&str> = root.split('/').collect();
    steps.pop();
    for step in link.split('/').filter(|&step| step != ".") {
        match step {
            ".." => steps.truncate(steps.len().saturating_sub(1)),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

fn add(Section { blocks, comments, .. }: Section, out: &mut Transcriber) {
    let mut comments = comments.into_iter().peekable();
    // A chapter's `<title>` is not printed.
    for block in blocks.into_iter().filter(|block| !block.role.is_metadata()) {
        while let Some(comment) = comments.next_if(|comment| comment.range.start < block.extent().end) {
            out.comment(comment.text);
        }
        out.block(block);
    }
    comments.for_each(|comment| out.comment(comment.text));
}
