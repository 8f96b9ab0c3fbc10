//! The frame of our HTML pages, which load nothing and run nothing.

/// What comes before and after a page's content.
pub fn frame(title: &'static str) -> [String; 2] {
    let head = format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n",
        include_str!("page.css")
    );
    [head, "</body>\n</html>\n".to_owned()]
}
