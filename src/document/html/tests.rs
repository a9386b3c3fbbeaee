use super::super::extract;
use super::super::outline::outline;
use super::super::tests::{cause, doubts, lines};

#[test]
fn text_boxes() {
    for (page, shown) in [
        (
            "<p>S<sub>1</sub><sub>0 </sub>&rarr; AX<br>S -&gt; <s>a</s></p><ul><li>A<li>B</ul>",
            &["S_{10} → AX", "S -> ␡", "A", "B"][..],
        ),
        (
            "<p><S> ::= <A><b> | &lt;s&gt;</p>",
            &["<S> ::= <A><b> | <s>"],
        ),
        ("<pre>S -> a\n  | b</pre>", &["S -> a", "  | b"]),
        ("<div>S -> a |\nb\nA -> a</div>", &["S -> a | b", "A -> a"]),
        (
            r"<p>\(S_0 \to a\)</p><p>A \to b</p>",
            &["S_{0} → a", "A → b"],
        ),
        (
            "<table><tr><td><p>S</p></td>\n<td><p>→</p><td>a<tr><td>A<td>→<td>b</table>",
            &["S\t→\ta", "A\t→\tb"],
        ),
        (
            "<style>.x{text-decoration:line-through}</style><p>S <font face=Symbol>®</font> \
                 <span class=x>a</span><i style='display:none'>b</i></p>",
            &["S → ␡"],
        ),
        (
            r#"<title>Hw: Al</title><h1>Hw: Al</h1><img data-equation-content="S\to a"><img alt="LaTeX: A\to b">"#,
            &["# Hw: Al", "S→ a\tA→ b"],
        ),
    ] {
        assert_eq!(lines("a.html", page), shown);
    }
}

#[test]
fn lines_keep_their_place_in_the_source() {
    let page = b"<html><script>\nA -> b</script>\n<p\n>S -> a</p>\n<p>A -> a</p></html>";
    let document = extract("a.txt", page, &[]).unwrap();
    let numbers: Vec<_> = document.lines.iter().map(|it| it.number).collect();
    assert_eq!(numbers, [4, 5]);
}

#[test]
fn pictures_are_doubts_and_columns_are_not() {
    assert!(doubts("a.html", "<p>a<img src=b.png></p>")[0].contains("picture"));
    assert!(cause("a.html", "<p><img src=b.png></p>").contains("picture"));
    let columns = "<table><tr><td>S→a<br>A→a</td><td>S→b<br>A→b</td></tr></table>";
    assert!(doubts("a.html", columns).is_empty());
}

#[test]
fn a_strike_goes_on_as_in_a_browser() {
    let page = "<p>S → a</p><p><s>S → b</p><p>A → b</s></p><p>A → a</p>";
    assert_eq!(lines("a.html", page), ["S → a", "␡", "␡", "A → a"]);
}

#[test]
fn any_selector_may_strike_or_hide() {
    let body = "<div class=old><p>a <span id=x class='r on' data-k=1>b</span></p></div>";
    for (css, shown) in [
        ("#x{text-decoration:line-through}", "a ␡"),
        (
            "/* } */ a:hover, .old > p [data-k] { TEXT-DECORATION: red line-through }",
            "a ␡",
        ),
        (
            ".new .r{display:none} @media print{p{color:red} .r{display:none}}",
            "a b",
        ),
        (".r.on{display:inline} .r{display:none}", "a b"),
        ("span{display:none !important} #x{display:inline}", "a"),
        ("p{visibility:hidden} :is(i, span){visibility:visible}", "b"),
    ] {
        assert_eq!(
            lines("a.html", format!("{body}<style>{css}</style>")),
            [shown],
            "{css}"
        );
    }
}

#[test]
fn headings_items_and_rows_open_blocks() {
    let page = "<style>.c{font-weight:700} ol ol{list-style-type:lower-alpha}</style><h2>Task <i>1</i></h2>\
        <ol start=3><li><p>a<ol><li>b<li><img src=b.png></ol><li value=7>c</ol><ul><li>d</ul>\
        <p><span class=c>Task 2.</span> e<table><tr><th colspan=2>f<th>g<tr><td rowspan=2>S<td>→<td>a<tr><td><td>b</table>";
    assert_eq!(
        outline("a.html", page),
        [
            "H2: Task 1",
            "I1 3.: a",
            "I2 a.: b",
            "I2 b.:",
            "! Picture",
            "I1 7.: c",
            "I1: d",
            "B Task 2.: Task 2. e",
            "R: f\t\tg",
            "R: S\t→\ta",
            "R: \t\tb"
        ]
    );
}

#[test]
fn lines_are_counted_through_comments_and_listings() {
    let page = b"<!doctype html>\n<title/><!-- a\nb --><pre>\nS -> a\nA -> a</pre\n><b>c</b>";
    let lines = extract("a.html", page, &[]).unwrap().lines;
    let numbers = lines
        .iter()
        .filter(|it| !it.text.is_empty())
        .map(|it| it.number);
    assert_eq!(numbers.collect::<Vec<_>>(), [4, 5, 6]);
}

#[test]
fn runaway_pages_are_stopped() {
    assert!(cause("a.html", "<div>".repeat(100_000) + "</div>").contains("nesting"));
    let page = format!(
        "<style>{}</style>{}",
        "b ~ i{display:none}".repeat(2000),
        "<p>a</p>".repeat(2000)
    );
    assert!(cause("a.html", page).contains("styles"));
}
