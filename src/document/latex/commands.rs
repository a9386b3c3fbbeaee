//! What the commands of LaTeX and its common packages mean for the text of a page.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::super::writer::Script;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Symbol(&'static str),
    /// `\rangle`, which closes up to the name before it.
    CloseAngle,
    Space,
    WideSpace,
    /// A wide space whose width is an argument.
    Gap,
    NewLine,
    Paragraph,
    Item,
    Heading,
    OwnLine,
    /// Text that the page shows elsewhere.
    Aside,
    /// Shows its last argument as text, after this many that are not shown.
    Text(usize),
    /// The same, in whichever mode it stands.
    Keep(usize),
    /// Beamer's way to show or stress what follows, on the slides given as `<2->`.
    Overlay,
    /// Options for all listings.
    ListingOptions,
    Maths,
    Strike,
    Script(Script),
    /// An accent makes another name, so it is kept as a combining mark.
    Accent(char),
    LabelledArrow(&'static str),
    /// Sizes the bracket that follows.
    Delimiter,
    Verbatim,
    Begin,
    End,
    /// A conditional that is known to hold, or not to.
    If(bool),
    IfMaths,
    Else,
    Fi,
    Picture,
    Input,
    /// Shows nothing, nor do this many arguments.
    Ignore(usize),
}

/// Each name, followed by what it shows.
const SYMBOLS: &str = "\
    to →  rightarrow →  longrightarrow →  textrightarrow →  mapsto →  longmapsto →  rarr → \
    shortrightarrow →  Rightarrow ⇒  Longrightarrow ⇒  implies ⇒  Rarr ⇒  leftarrow ←  gets ← \
    longleftarrow ←  leftrightarrow ↔  Leftrightarrow ⇔  iff ⇔  Longleftrightarrow ⇔ \
    Coloneqq ::=  coloneqq :=  mid |  vert |  textbar |  lvert |  rvert |  | |  alt |  vline | \
    shortmid |  epsilon ε  varepsilon ε  textepsilon ε  upepsilon ε  upvarepsilon ε \
    straightepsilon ε  lambda λ  textlambda λ  uplambda λ  langle ⟨  textlangle ⟨  lt < \
    textless <  gt >  textgreater >  { {  lbrace {  textbraceleft {  } }  rbrace } \
    textbraceright }  lbrack [  rbrack ]  lparen (  rparen )  % %  $ $  textdollar $  & &  # # \
    _ _  textunderscore _  backslash \\  textbackslash \\  setminus \\  sim ~  textasciitilde ~ \
    textasciicircum ^  prime '  textquotesingle '  textquotedbl \"  ast *  star * \
    textasteriskcentered *  colon :  neg ¬  lnot ¬  wedge ∧  land ∧  vee ∨  lor ∨  times × \
    div ÷  cdot ·  circ ∘  bullet •  textbullet •  pm ±  oplus ⊕  otimes ⊗  cup ∪  cap ∩  in ∈ \
    notin ∉  subset ⊂  subseteq ⊆  emptyset ∅  varnothing ∅  forall ∀  exists ∃  top ⊤  bot ⊥ \
    perp ⊥  vdash ⊢  le ≤  leq ≤  ge ≥  geq ≥  ne ≠  neq ≠  equiv ≡  dots …  ldots …  cdots … \
    vdots …  textellipsis …  square □  Box □  qed □  blacksquare □  checkmark ✓  infty ∞ \
    therefore ∴  textendash –  textemdash —  LaTeX LaTeX  alpha α  beta β  gamma γ  delta δ \
    zeta ζ  eta η  theta θ  vartheta θ  iota ι  kappa κ  mu μ  nu ν  xi ξ  pi π  rho ρ  sigma σ \
    tau τ  upsilon υ  phi φ  varphi φ  chi χ  psi ψ  omega ω  Gamma Γ  Delta Δ  Theta Θ \
    Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Phi Φ  Psi Ψ  Omega Ω";

const COMMANDS: &[(Meaning, &str)] = &[
    (Meaning::CloseAngle, "rangle textrangle"),
    (
        Meaning::Space,
        ", ; : > space enspace thinspace medspace thickspace nobreakspace",
    ),
    (Meaning::WideSpace, "quad qquad hfill tab"),
    (Meaning::Gap, "hspace"),
    (Meaning::NewLine, "\\ newline linebreak cr tabularnewline"),
    (
        Meaning::Paragraph,
        "par newpage clearpage pagebreak bigskip medskip smallskip columnbreak vfill",
    ),
    (Meaning::Item, "item question part bibitem"),
    (
        Meaning::Heading,
        "section subsection subsubsection chapter paragraph subparagraph",
    ),
    (
        Meaning::OwnLine,
        "intertext shortintertext caption centerline",
    ),
    (Meaning::Aside, "footnote marginpar"),
    (
        Meaning::Text(0),
        "text textrm textbf textit texttt textsf textsc textsl textup textnormal textmd emph \
         mbox hbox fbox uline ul hl url",
    ),
    (Meaning::Text(1), "colorbox parbox raisebox scalebox href"),
    (Meaning::Text(2), "fcolorbox resizebox"),
    (
        Meaning::Keep(0),
        "underline mathbf mathit mathrm mathsf mathtt mathcal mathbb mathscr mathfrak \
         mathnormal bm pmb boldsymbol boxed operatorname mathrel mathbin mathop mathord \
         mathclap smash lefteqn",
    ),
    (
        Meaning::Keep(1),
        "textcolor overset underset stackrel hypertarget",
    ),
    (Meaning::Keep(2), "multicolumn multirow"),
    (Meaning::Maths, "ensuremath"),
    (
        Meaning::Overlay,
        "alert structure onslide uncover visible pause",
    ),
    (Meaning::ListingOptions, "lstset"),
    (
        Meaning::Strike,
        "sout xout st cancel xcancel bcancel msout stkout",
    ),
    (Meaning::Script(Script::Sub), "textsubscript sb"),
    (Meaning::Script(Script::Super), "textsuperscript sp"),
    (Meaning::Accent('\u{304}'), "bar overline"),
    (Meaning::Accent('\u{302}'), "hat widehat"),
    (Meaning::Accent('\u{303}'), "tilde widetilde"),
    (Meaning::Accent('\u{307}'), "dot"),
    (Meaning::Accent('\u{20D7}'), "vec"),
    (Meaning::LabelledArrow("→"), "xrightarrow"),
    (Meaning::LabelledArrow("⇒"), "xRightarrow"),
    (
        Meaning::Delimiter,
        "left right middle big Big bigg Bigg bigl bigr Bigl Bigr bigm Bigm biggl biggr",
    ),
    (Meaning::Verbatim, "verb lstinline"),
    (Meaning::Begin, "begin"),
    (Meaning::End, "end"),
    (Meaning::If(false), "iffalse"),
    (Meaning::If(true), "iftrue"),
    (Meaning::IfMaths, "ifmmode"),
    (Meaning::Else, "else"),
    (Meaning::Fi, "fi"),
    (Meaning::Picture, "includegraphics includepdf includesvg"),
    (
        Meaning::Input,
        "input include lstinputlisting verbatiminput subfile",
    ),
    (
        Meaning::Ignore(0),
        "! / - @ relax displaystyle textstyle scriptstyle limits nolimits nonumber notag \
         noindent indent centering raggedright raggedleft hline toprule midrule bottomrule \
         maketitle tightlist allowbreak allowdisplaybreaks protect xspace strut bf it rm \
         tt sf sc em cal bfseries itshape ttfamily rmfamily sffamily scshape normalfont \
         boldmath tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge \
         endhead endfirsthead endfoot endlastfoot arraybackslash makeatletter makeatother \
         begingroup endgroup hrule qedhere",
    ),
    (
        Meaning::Ignore(1),
        "label tag color vspace phantom hphantom vphantom cline cmidrule usepackage \
         documentclass pagestyle thispagestyle title author date require noalign rowcolor \
         cellcolor pdfstringdefDisableCommands",
    ),
    (
        Meaning::Ignore(2),
        "setlength addtolength setcounter addtocounter rule fontsize",
    ),
    (Meaning::Ignore(3), "definecolor"),
];

static MEANINGS: LazyLock<FxHashMap<&str, Meaning>> = LazyLock::new(|| {
    let words: Vec<&str> = SYMBOLS.split_whitespace().collect();
    let symbols = words
        .chunks_exact(2)
        .map(|pair| (pair[0], Meaning::Symbol(pair[1])));
    let commands = (COMMANDS.iter())
        .flat_map(|(meaning, names)| names.split_whitespace().map(|name| (name, *meaning)));
    symbols
        .chain(commands)
        .chain([(" ", Meaning::Space)])
        .collect()
});

pub(super) fn meaning(name: &str) -> Option<Meaning> {
    MEANINGS.get(name).copied()
}
