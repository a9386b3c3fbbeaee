use super::super::extract;
use super::super::outline::outline;
use super::super::tests::{cause, lines, lines_given};

fn body(source: &str) -> Vec<String> {
    outline("a.typ", source)
}

#[test]
fn maths_and_markup_become_what_they_show() {
    for (source, shown) in [
        (
            "$S' arrow.r N_x N_(S y) bar.v epsilon$",
            "S' → N_{x} N_{Sy} | ε",
        ),
        (
            r#"$S_0 &-> "id" mid(|) cancel(a b) | T_a^2 quad A --> \#$"#,
            "S_{0}\t→ id | ␡ | T_{a}^{2}\tA ⟶ #",
        ),
        (
            "$S -> cases(bold(A) hat(B), (S)) // c\n$",
            "S → A B\u{302} | (S)",
        ),
        (
            "S#sub[0] #sym.arrow #text(red)[_A_] #strike[| b] /* c */",
            "S_{0} → A ␡",
        ),
        ("<S> ::= <A> `b_1`", "<S> ::= <A> b_1"),
        (
            "$S -> #text(red, $a$) | text(#blue, b) | aSb$ #odd[c]",
            "S → a | b | aSb #odd{c}",
        ),
        ("#wrong[$S -> a$]", "#wrong{S → a}"),
    ] {
        assert_eq!(lines("a.typ", source), [shown]);
    }
    assert_eq!(
        lines_given("a.typ", "E -> T * F | a * b", &["*"]),
        ["E -> T * F | a * b"]
    );
}

#[test]
fn rules_keep_their_lines() {
    let source = "#let to = $->$\n$ S &to A B\n  | a \\\n  A &to a $\n```\nB -> b\n\nC -> c\n```";
    let lines = extract("-", source.as_bytes(), &[]).unwrap().lines;
    let found = lines.iter().filter(|it| !it.text.is_empty());
    let found: Vec<_> = found.map(|it| (it.number, &*it.text)).collect();
    assert_eq!(
        found,
        [
            (2, "S\t→ A B | a"),
            (4, "A\t→ a"),
            (6, "B -> b"),
            (8, "C -> c")
        ]
    );
}

#[test]
fn headings_and_items_have_the_numbers_that_are_printed() {
    let source = "= A <a>\n#set heading(numbering: \"1.a\")\n#counter(heading).update(2)\n= B\n== C\n\
                  #set enum(numbering: \"1.a)\")\n+ a\n  + b\n  - c\n\n+ d\n7. e\n+ f\n\n*Task 2.* g\n+ h\n\
                  #enum(start: 4, numbering: \"(i)\")[i][j]";
    assert_eq!(
        body(source),
        [
            "H1: A",
            "H1 3: B",
            "H2 3.a: C",
            "I1 1): a",
            "I2 a): b",
            "I2: c",
            "I1 2): d",
            "I1 7): e",
            "I1 8): f",
            "B Task 2.: Task 2. g",
            "I1 1): h",
            "I1 (iv): i",
            "I1 (v): j"
        ]
    );
}

#[test]
fn the_authors_functions_open_blocks() {
    let source = "#let prob(n, body, note: none) = block[*Problem #n.* #if note != none [(#note)] #body]\n\
                  #let rule(l, r) = $#l -> #r$\n#prob(3)[Convert.]\n#rule($S$, $a$)\n#prob(4, note: \"hard\")[]\n\
                  #question(title: \"2.14\")[\n$S -> b$\n]\n#nt[S] -> c";
    assert_eq!(
        body(source),
        [
            "C prob 1: Problem 3. Convert.",
            "S → a",
            "C prob 2: Problem 4. (hard)",
            "C question 1: 2.14",
            "S → b",
            "#nt{S} -> c"
        ]
    );
}

#[test]
fn the_authors_counters_are_followed() {
    let source = "#let n = counter(\"n\")\n#let q() = [#n.step()*Q#context n.display(\"1.\")*]\n#q()\n\n#n.update(4)#q()";
    assert_eq!(body(source), ["B Q1.: Q1.", "B Q5.: Q5."]);
}

#[test]
fn what_is_computed_is_doubted_and_not_lost() {
    let source = "#let rules(..all) = all.pos().join()\n#rules($S -> a$)";
    assert!(body(source).contains(&"! ProgramData".to_owned()));
    assert_eq!(
        body("#let all = ($S -> a$,)\n#all.join()"),
        ["! ProgramData", "S → a"]
    );
    assert!(body(source).concat().contains("S → a"));
    assert_eq!(
        body("#for x in (1, 2) [$S -> a$]"),
        ["! ProgramData", "S → a"]
    );
}

#[test]
fn tables_keep_their_cells_and_pictures_their_place() {
    let source = "#table(columns: (auto,) * 3, table.header(table.cell(colspan: 2)[x], [y]), table.hline(),\n\
                  table.cell(rowspan: 2)[S], $->$, $a$, ..([], [b]))\n= A\n#figure(image(\"a.png\"), caption: [c])\n\
                  = B\n#grid(columns: 2, [$ S -> a \\ A -> a $], cetz.canvas({ line((0, 0), (1, 1)) }))\n#include \"b.typ\"";
    assert_eq!(
        body(source),
        [
            "R: x\t\ty",
            "R: S\t→\ta",
            "R: \t\tb",
            "H1: A",
            "! Picture",
            "c",
            "H1: B",
            "S → a",
            "A → a",
            "! Picture",
            "! OtherFile"
        ]
    );
}

#[test]
fn runaway_files_are_stopped() {
    assert!(cause("a.typ", format!("#{}", "[\n#".repeat(5000))).contains("nesting"));

    let doubled = format!("#let a = []\n{}#a", "#let a = [#a#a]\n".repeat(40));
    assert!(cause("a.typ", doubled).contains("steps"));
    assert!(cause("a.typ", "a".repeat(1 << 20)).contains("KB of Typst"));
}
