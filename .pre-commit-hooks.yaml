- id: dateline
  name: dateline
  description: Checks the dates and names in drafts.
  entry: dateline check
  language: rust
  types_or: [markdown, plain-text]
