//! What the commands of LaTeX and its common packages mean for the text of a page.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::super::numeral::Numeral;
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
    /// Room between paragraphs, whose height is an argument.
    Skip,
    /// A command that a length without braces may follow.
    Length,
    /// Starts a paragraph, or does nothing within one.
    Indent,
    Item,
    /// An item of the exam class, and elsewhere the author's own command.
    ExamItem,
    /// `\part`, which is that too, or else a heading.
    Part,
    Heading(u8),
    Declare(Declaration),
    Counter(CounterChange),
    /// Shows a counter.
    Number(Numeral),
    /// Sets off its last argument, after this many that are not shown.
    Bold(usize),
    /// Says whether the rest of the group is bold.
    Weight(bool),
    WideCell,
    /// A line across some columns.
    PartialRule,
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
    Address {
        is_shown: bool,
    },
    /// A box of TeX, whose width may come first.
    SizedBox,
    Begin,
    End,
    /// A conditional that is known to hold, or not to.
    If(bool),
    IfMaths,
    IfNumber,
    IfSame,
    /// Keeps one of the two arguments that follow its test.
    Choose(Test),
    Else,
    Fi,
    Picture,
    /// A tree in square brackets.
    Tree,
    /// `\tikz`, or a diagram with options before its braces.
    Drawing,
    Input,
    /// Shows nothing, nor do this many arguments.
    Ignore(usize),
}

/// A command that sets up what is used later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declaration {
    Class,
    Appendix,
    Theorem,
    List,
    ListOptions,
    Switch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CounterChange {
    New,
    Set,
    Add,
    Step,
    Within,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Test {
    /// That of `\ifthenelse`.
    Written,
    IsEmpty,
    IsGiven,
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
    Lambda Λ  Xi Ξ  Pi Π  Sigma Σ  Phi Φ  Psi Ψ  Omega Ω  geqslant ≥  leqslant ≤  sum ∑ \
    bigcup ⋃  supset ⊃  supseteq ⊇  subsetneq ⊊  approx ≈  Leftarrow ⇐  uparrow ↑  downarrow ↓ \
    lfloor ⌊  rfloor ⌋  lceil ⌈  rceil ⌉  ell ℓ  max max  min min  log log  bmod mod  dotsc … \
    dotsb …  ddots …  textnumero №  ss ß  TeX TeX  textquotedblleft “  textquotedblright ” \
    guillemotleft «  guillemotright »  glqq „  grqq “  textvisiblespace ␣  leadsto ⇝  rightsquigarrow ⇝ \
    sqcup ⊔  dashv ⊣";

const COMMANDS: &[(Meaning, &str)] = &[
    (Meaning::CloseAngle, "rangle textrangle"),
    (
        Meaning::Space,
        ", ; : > space enspace thinspace medspace thickspace nobreakspace",
    ),
    (
        Meaning::WideSpace,
        "= quad qquad hfill hfil tab dotfill hrulefill",
    ),
    (Meaning::Gap, "hspace"),
    (Meaning::NewLine, "\\ newline linebreak cr tabularnewline"),
    (
        Meaning::Paragraph,
        "par newpage clearpage pagebreak bigskip medskip smallskip columnbreak vfill \
         cleardoublepage bigbreak medbreak smallbreak hrule maketitle tableofcontents tcblower \
         State STATE",
    ),
    (Meaning::Skip, "vspace addvspace"),
    (
        Meaning::Length,
        "hskip vskip kern mkern parindent parskip itemsep baselineskip tabcolsep arraycolsep \
         leftskip hangindent",
    ),
    (Meaning::Indent, "noindent indent"),
    (Meaning::Item, "item bibitem"),
    (
        Meaning::ExamItem,
        "question titledquestion bonusquestion bonuspart subpart subsubpart choice CorrectChoice",
    ),
    (Meaning::Part, "part"),
    (Meaning::Heading(1), "chapter"),
    (Meaning::Heading(2), "section addsec frametitle"),
    (Meaning::Heading(3), "subsection"),
    (Meaning::Heading(4), "subsubsection"),
    (Meaning::Heading(5), "paragraph minisec"),
    (Meaning::Heading(6), "subparagraph"),
    (Meaning::Declare(Declaration::Class), "documentclass"),
    (Meaning::Declare(Declaration::Appendix), "appendix"),
    (Meaning::Declare(Declaration::Theorem), "newtheorem"),
    (Meaning::Declare(Declaration::List), "newlist"),
    (
        Meaning::Declare(Declaration::ListOptions),
        "setlist setenumerate",
    ),
    (Meaning::Declare(Declaration::Switch), "newif"),
    (Meaning::Counter(CounterChange::New), "newcounter"),
    (Meaning::Counter(CounterChange::Set), "setcounter"),
    (Meaning::Counter(CounterChange::Add), "addtocounter"),
    (
        Meaning::Counter(CounterChange::Step),
        "stepcounter refstepcounter",
    ),
    (
        Meaning::Counter(CounterChange::Within),
        "numberwithin counterwithin",
    ),
    (Meaning::Number(Numeral::Arabic), "arabic value"),
    (Meaning::Number(Numeral::Letter), "alph"),
    (Meaning::Number(Numeral::CapitalLetter), "Alph"),
    (Meaning::Number(Numeral::Roman), "roman"),
    (Meaning::Number(Numeral::CapitalRoman), "Roman"),
    (
        Meaning::Bold(0),
        "textbf underline uline ul fbox framebox boxed ovalbox shadowbox doublebox textcircled",
    ),
    (Meaning::Bold(1), "colorbox"),
    (Meaning::Bold(2), "fcolorbox"),
    (Meaning::Weight(true), "bf bfseries"),
    (Meaning::Weight(false), "normalfont mdseries rm"),
    (Meaning::WideCell, "multicolumn"),
    (Meaning::PartialRule, "cline cmidrule hhline"),
    (
        Meaning::OwnLine,
        "intertext shortintertext caption centerline leftline uplevel fullwidth",
    ),
    (Meaning::Aside, "footnote marginpar"),
    (
        Meaning::Text(0),
        "text textrm textit texttt textsf textsc textsl textup textnormal textmd emph \
         mbox makebox hl makecell thead shortstack enquote MakeUppercase",
    ),
    (
        Meaning::Text(1),
        "parbox raisebox scalebox rotatebox adjustbox foreignlanguage",
    ),
    (Meaning::Text(2), "resizebox"),
    (
        Meaning::Keep(0),
        "mathbf mathit mathrm mathsf mathtt mathcal mathbb mathscr mathfrak \
         mathnormal bm pmb boldsymbol operatorname mathrel mathbin mathop mathord \
         Aboxed mathclap smash lefteqn",
    ),
    (
        Meaning::Keep(1),
        "textcolor overset underset stackrel hypertarget",
    ),
    (Meaning::Keep(2), "multirow"),
    (Meaning::Maths, "ensuremath"),
    (
        Meaning::Overlay,
        "alert structure onslide uncover visible pause",
    ),
    (Meaning::ListingOptions, "lstset"),
    (
        Meaning::Strike,
        "sout xout st cancel xcancel bcancel msout stkout hcancel",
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
    (Meaning::Address { is_shown: true }, "url"),
    (Meaning::Address { is_shown: false }, "href"),
    (Meaning::SizedBox, "hbox vbox vtop"),
    (Meaning::Begin, "begin"),
    (Meaning::End, "end"),
    (Meaning::If(false), "iffalse"),
    (Meaning::If(true), "iftrue"),
    (Meaning::IfMaths, "ifmmode"),
    (Meaning::IfNumber, "ifnum"),
    (Meaning::IfSame, "ifx"),
    (Meaning::Choose(Test::Written), "ifthenelse"),
    (
        Meaning::Choose(Test::IsEmpty),
        "ifstrempty ifblank IfNoValueTF",
    ),
    (Meaning::Choose(Test::IsGiven), "IfValueTF"),
    (Meaning::Else, "else"),
    (Meaning::Fi, "fi"),
    (
        Meaning::Picture,
        "includegraphics includepdf includesvg includestandalone epsfig epsfbox synttree",
    ),
    (Meaning::Tree, "Tree"),
    (Meaning::Drawing, "tikz xymatrix Forest"),
    (
        Meaning::Input,
        "input include lstinputlisting verbatiminput VerbatimInput subfile",
    ),
    (
        Meaning::Ignore(0),
        "! / - @ relax displaystyle textstyle scriptstyle limits nolimits nonumber notag \
         centering raggedright raggedleft hline toprule midrule bottomrule \
         tightlist allowbreak allowdisplaybreaks protect xspace strut it \
         tt sf sc em cal itshape ttfamily rmfamily sffamily scshape slshape upshape \
         boldmath tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge \
         endhead endfirsthead endfoot endlastfoot arraybackslash makeatletter makeatother \
         begingroup endgroup qedhere nobreak nopagebreak ignorespaces ignorespacesafterend unskip \
         leavevmode selectfont sloppy onehalfspacing doublespacing singlespacing printanswers \
         addlinespace raggedcolumns twocolumn onecolumn phantomsection displaybreak empty \
         endtrivlist justifying frenchspacing",
    ),
    (
        Meaning::Ignore(1),
        "label tag color phantom hphantom vphantom usepackage pagestyle thispagestyle title \
         author date require noalign rowcolor cellcolor pdfstringdefDisableCommands ref eqref \
         pageref autoref cref cite index lhead chead rhead lfoot cfoot rfoot fancyhead fancyfoot \
         fancyhf markright pagenumbering usetikzlibrary tikzset graphicspath hypersetup geometry \
         newgeometry theoremstyle selectlanguage linespread setstretch needspace enlargethispage \
         bibliographystyle bibliography captionsetup usecounter setitemize",
    ),
    (
        Meaning::Ignore(2),
        "setlength addtolength rule fontsize extramarks markboth",
    ),
    (Meaning::Ignore(3), "definecolor addcontentsline"),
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
