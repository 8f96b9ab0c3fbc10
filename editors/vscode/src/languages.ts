/** A file that no extension has a language for opens as plain text, and the server goes by its name. */
const PROSE: readonly string[] = [
  "markdown", "mdx", "quarto", "rmd", "plaintext", "git-commit", "latex", "tex", "typst", "restructuredtext",
  "asciidoc", "org", "html", "fountain", "email", "eml",
];

export const CODE: readonly string[] = [
  "c", "cpp", "csharp", "go", "haskell", "java", "javascript", "javascriptreact", "julia", "kotlin", "lua", "php",
  "python", "r", "ruby", "rust", "scala", "shellscript", "sql", "swift", "typescript", "typescriptreact",
];

export interface Filter {
  language: string;
  pattern?: string;
}

/** The documents to send. A notebook's Markdown cells are Markdown documents of their own. */
export function selector(withCode: boolean): Filter[] {
  const languages = [...PROSE, ...(withCode ? CODE : [])];
  return [...languages.map((language: string) => ({ language })), { language: "json", pattern: "**/*.ipynb" }];
}
