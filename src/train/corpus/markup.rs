//! TimeML and inline TIMEX2.

use anyhow::{Context, Result, ensure};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Annotated, Mark};

pub fn read(xml: &str) -> Result<Annotated> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().allow_dangling_amp = true;
    let mut document = Annotated::default();
    let (mut in_text, mut has_text) = (false, false);
    // TIMEX2 nests; only the outermost expression counts.
    let mut open: Vec<Mark> = Vec::new();
    loop {
        let event = reader.read_event();
        let line = || {
            xml.as_bytes()[..reader.error_position() as usize].iter().filter(|&&byte| byte == b'\n').count()
                + 1
        };
        match event.with_context(|| format!("line {}", line()))? {
            Event::Start(tag) if tag.name().as_ref() == "TEXT" => (in_text, has_text) = (true, true),
            Event::End(tag) if tag.name().as_ref() == "TEXT" => in_text = false,
            Event::Start(tag) if tag.name().as_ref().starts_with("TIMEX") => {
                let value =
                    attribute(&tag, &["value", "val"]).filter(|value| !value.is_empty() && value != "null");
                if in_text {
                    let start = document.text.len();
                    open.push(Mark {
                        range: start..start,
                        label: attribute(&tag, &["type"]).unwrap_or_default(),
                        value,
                    });
                } else if document.date.is_none() {
                    document.date = value.and_then(|value| value.get(..10)?.parse().ok());
                }
            }
            Event::End(tag) if tag.name().as_ref().starts_with("TIMEX") => {
                if let Some(mut mark) = open.pop().filter(|_| open.is_empty()) {
                    let inside = &document.text[mark.range.start..];
                    mark.range =
                        document.text.len() - inside.trim_start().len()..document.text.trim_end().len();
                    document.marks.extend((!mark.range.is_empty()).then_some(mark));
                }
            }
            Event::Text(text) if in_text => document.text.push_str(&text),
            Event::CData(text) if in_text => document.text.push_str(&text),
            Event::GeneralRef(name) if in_text => {
                document.text.push_str(&html_escape::decode_html_entities(&format!("&{};", &*name)))
            }
            Event::Eof => break,
            _ => {}
        }
    }
    ensure!(has_text, "there is no TEXT element");
    Ok(document)
}

fn attribute(tag: &BytesStart<'_>, names: &[&str]) -> Option<String> {
    let mut attributes = tag.attributes().flatten();
    let found = attributes
        .find(|attribute| names.iter().any(|name| attribute.key.as_ref().eq_ignore_ascii_case(name)))?;
    Some(found.value.into_owned())
}

#[cfg(test)]
mod tests {
    use super::read;

    #[test]
    fn reads_timeml() {
        let document = read(r#"<TimeML><DCT><TIMEX3 value="1998-01-08T10:00">x</TIMEX3></DCT><TEXT>A &amp; B <EVENT>met</EVENT><TIMEX3 type="DATE" value="1997"> last year</TIMEX3>.</TEXT></TimeML>"#).unwrap();
        assert_eq!(document.text, "A & B met last year.");
        assert_eq!(document.marked(), [("last year", "DATE")]);
        assert_eq!(document.date.unwrap().to_string(), "1998-01-08");
    }

    #[test]
    fn keeps_the_outermost_timex2() {
        let document = read(r#"<DOC><TEXT><TIMEX2 val="1939">the eve of <TIMEX2 val="1940">1940</TIMEX2></TIMEX2></TEXT></DOC>"#).unwrap();
        assert_eq!(document.marked(), [("the eve of 1940", "")]);
        assert_eq!(document.marks[0].value.as_deref(), Some("1939"));
    }

    #[test]
    fn a_fault_names_its_line() {
        assert_eq!(read("<TimeML>\n<TEXT>\n</TIMEX3>").unwrap_err().to_string(), "line 3");
    }
}
