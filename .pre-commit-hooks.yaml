- id: dateline
  name: dateline
  description: Checks the dates and names in drafts.
  entry: dateline check
  language: rust
  files: '(?i)\.(md|markdown|mdown|mkd|qmd|rmd|mdx|txt|text|tex|ltx|latex|typ|rst|rest|adoc|asciidoc|org|html?|xhtml|fountain|spmd|ipynb|eml|docx|odt|epub)$|(^|/)(authors|changelog|contributing|copying|license|maintainers|news|notice|patents|readme)$'
