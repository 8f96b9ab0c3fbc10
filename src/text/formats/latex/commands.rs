//! What the common commands and environments are to the prose.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::letters;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// After so many arguments that are not prose, the sentence carries on.
    Skips(usize),
    /// With so many arguments, it stands for a number, a label or code.
    Opaque(usize),
    /// Like `Skips`, but its arguments may hold blank lines.
    Defines(usize),
    /// `\newcommand`.
    NewMacro,
    /// `\def\name#1{…}`.
    Def,
    /// Code between two of any character, or in braces, after so many arguments.
    Verbatim(usize),
    /// Its text comes after so many arguments.
    Link(usize),
    Quote,
    Heading(u8),
    Caption,
    Footnote,
    /// `\title` and `\date`.
    Field,
    Author,
    /// It may name the document's language.
    Setup,
    Superscript,
    /// `\nth{3}`.
    Ordinal,
    Item,
    LineBreak,
    Paragraph,
    Begin,
    End,
    /// `\iffalse`.
    Omit,
    Symbol(&'static str),
    Accent(char),
    Unknown,
}

impl Command {
    pub fn named(name: &str) -> Self {
        match name {
            "begin" => Self::Begin,
            "end" => Self::End,
            "part" | "chapter" | "addchap" => Self::Heading(1),
            "section" | "addsec" | "frametitle" => Self::Heading(2),
            "subsection" | "framesubtitle" => Self::Heading(3),
            "subsubsection" => Self::Heading(4),
            "paragraph" | "subparagraph" => Self::Heading(5),
            "caption" | "subcaption" => Self::Caption,
            "footnote" | "footnotetext" | "endnote" | "sidenote" | "thanks" | "marginpar" => Self::Footnote,
            "title" | "subtitle" | "date" => Self::Field,
            "author" => Self::Author,
            "documentclass" | "usepackage" | "setmainlanguage" | "setdefaultlanguage" => Self::Setup,
            "textsuperscript" | "up" => Self::Superscript,
            "nth" => Self::Ordinal,
            "item" | "bibitem" => Self::Item,
            "\\" | "newline" | "tabularnewline" | "and" => Self::LineBreak,
            "par" => Self::Paragraph,
            "iffalse" => Self::Omit,
            "href" | "hyperlink" => Self::Link(1),
            "hyperref" => Self::Link(0),
            "enquote" | "say" | "textquote" => Self::Quote,
            "verb" | "lstinline" | "url" | "path" | "nolinkurl" => Self::Verbatim(0),
            "mintinline" | "mint" => Self::Verbatim(1),
            "def" | "gdef" | "edef" | "xdef" => Self::Def,
            "hypersetup" | "lstset" | "tikzset" | "todo" | "AtBeginDocument" | "ExplSyntaxOn" => {
                Self::Defines(1)
            }
            "newcommand" | "renewcommand" | "providecommand" => Self::NewMacro,
            "DeclareRobustCommand" | "DeclareMathOperator" | "NewEnviron" => Self::Defines(2),
            "newenvironment" | "renewenvironment" | "NewDocumentCommand" | "RenewDocumentCommand" => {
                Self::Defines(3)
            }
            "texttt" | "ensuremath" | "citet" | "Citet" | "textcite" | "citeauthor" | "citeyear" | "gls"
            | "Gls" | "glspl" | "ac" | "acrshort" | "acrlong" | "num" | "si" | "unit" | "ce" => {
                Self::Opaque(1)
            }
            "SI" | "qty" => Self::Opaque(2),
            _ if name.ends_with("ref") => Self::Opaque(1),
            _ if name.to_ascii_lowercase().contains("cite") => Self::Skips(1),
            _ => (letters::accent(name).map(Self::Accent))
                .or_else(|| letters::symbol(name).map(Self::Symbol))
                .or_else(|| arguments_to_skip(name).map(Self::Skips))
                .unwrap_or(Self::Unknown),
        }
    }
}

/// The commands of style and layout.
fn arguments_to_skip(name: &str) -> Option<usize> {
    const NONE: &str = "emph underline uline mbox fbox makebox framebox text hl so alert MakeUppercase MakeLowercase \
        bf it sc em rm sf sl tt bfseries itshape scshape slshape upshape mdseries rmfamily sffamily ttfamily normalfont \
        tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge selectfont centering raggedright \
        raggedleft noindent indent relax protect xspace maketitle tableofcontents listoffigures listoftables \
        printbibliography printindex appendix frontmatter mainmatter backmatter newpage clearpage cleardoublepage \
        pagebreak linebreak nopagebreak smallskip medskip bigskip hfill vfill hline toprule midrule bottomrule \
        endhead endfirsthead endfoot footnotemark pause else fi makeatletter makeatother - / @ !";
    const ONE: &str = "label index glossary vspace hspace includegraphics includepdf input include includeonly subfile \
        bibliography bibliographystyle addbibresource graphicspath pagestyle thispagestyle pagenumbering geometry \
        color textcolor colorbox rowcolor cellcolor cline cmidrule parbox raisebox scalebox rotatebox phantom \
        selectlanguage foreignlanguage hypertarget lstinputlisting verbatiminput usetikzlibrary usetheme \
        captionsetup linespread newlength newcounter stepcounter hyphenation captionof keywords";
    const TWO: &str = "setlength addtolength setcounter addtocounter fontsize multicolumn multirow resizebox rule \
        fcolorbox inputminted newtheorem let markboth";
    const THREE: &str = "definecolor addcontentsline";
    static COUNTS: LazyLock<FxHashMap<&str, usize>> = LazyLock::new(|| {
        let lists = [NONE, ONE, TWO, THREE].into_iter().enumerate();
        lists.flat_map(|(count, names)| names.split(' ').map(move |name| (name, count))).collect()
    });
    let is_a_style = name.starts_with("text") && !name.ends_with("width") && !name.ends_with("height");
    COUNTS.get(name).copied().or(is_a_style.then_some(0))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Environment {
    /// It stands within its sentence.
    Maths,
    Code,
    Comment,
    Quotation,
    List,
    /// After so many arguments that give its width and its columns.
    Table(usize),
    /// After so many arguments that are not prose.
    Other(usize),
}

impl Environment {
    pub fn named(name: &str) -> Self {
        match name.trim_end_matches('*') {
            "equation" | "align" | "alignat" | "flalign" | "gather" | "multline" | "eqnarray"
            | "displaymath" | "math" | "dmath" | "IEEEeqnarray" => Self::Maths,
            "verbatim" | "Verbatim" | "lstlisting" | "minted" | "alltt" | "code" | "tikzpicture"
            | "tikzcd" | "picture" | "pspicture" | "circuitikz" | "forest" | "algorithmic"
            | "filecontents" | "Shaded" | "Highlighting" => Self::Code,
            "comment" => Self::Comment,
            "quote" | "quotation" | "verse" | "displayquote" => Self::Quotation,
            "itemize" | "enumerate" | "description" => Self::List,
            "tabular" if name.ends_with('*') => Self::Table(2),
            "tabular" | "longtable" | "supertabular" | "tblr" | "longtblr" => Self::Table(1),
            "tabularx" | "tabulary" | "xltabular" => Self::Table(2),
            "minipage" | "subfigure" | "multicols" | "thebibliography" | "otherlanguage" | "column" => {
                Self::Other(1)
            }
            "wrapfigure" | "wraptable" => Self::Other(2),
            _ => Self::Other(0),
        }
    }
}

/// The language that the options of babel or of the class give, or that polyglossia is given.
pub fn language_in(options: &str) -> Option<&'static str> {
    const NAMES: [(&str, &str); 12] = [
        ("en", "english american british ukenglish usenglish australian canadian newzealand"),
        ("es", "spanish mexican"),
        ("it", "italian"),
        ("de", "german ngerman austrian naustrian"),
        ("fr", "french francais frenchb"),
        ("pt", "portuguese portuges brazil brazilian"),
        ("nl", "dutch"),
        ("ca", "catalan"),
        ("ru", "russian"),
        ("pl", "polish"),
        ("sv", "swedish"),
        ("cs", "czech"),
    ];
    let code = |name: &str| {
        NAMES.iter().find(|(_, names)| names.split(' ').any(|own| own.eq_ignore_ascii_case(name)))
    };
    let options = || options.split([',', '[', ']', '{', '}']).map(str::trim);
    // Unless one is called the main one, babel takes the last.
    let main = options().find_map(|option| option.strip_prefix("main")?.trim_start().strip_prefix('='));
    main.and_then(|main| code(main.trim())).or_else(|| options().rev().find_map(code)).map(|(code, _)| *code)
}
