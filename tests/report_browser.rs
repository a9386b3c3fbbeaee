//! `report.html` in a real browser, used with real keys, on a class of made-up students.
//!
//! Without a browser the test is skipped, unless `CNFGRADE_REQUIRE_BROWSER` is set.
#![cfg(unix)]

#[path = "support/browser.rs"]
mod browser;

use std::fs;
use std::path::Path;
use std::process::Command;

use browser::Browser;
use serde_json::{Value, json};

/// The reader takes closing tags out of a student's text unless they are terminals.
const RUBRIC: &str =
    "terminals = ['a', 'b', '</noscript>', '</script>']\nmax_len = 8\ngrammar = 'S -> a S b | a b'";
const RIGHT: &str = "S -> A X | A B\nX -> S B\nA -> a\nB -> b";
const HOSTILE_NAME: &str = "\"><img src=x onerror=window.ran=1>";
const HOSTILE_TEXT: &str = "See </noscript></script><svg onload=window.ran=1>";

/// Grades 110 students, more than the table shows at first, and returns the report's address.
fn grade_class(folder: &Path) -> String {
    let mut answers = vec![
        (HOSTILE_NAME.to_owned(), HOSTILE_TEXT),
        ("bob".to_owned(), "S -> A X | A B\nX -> B S\nA -> a\nB -> b"),
        ("cy".to_owned(), "S -> a S b | a b"),
        ("zoë".to_owned(), "Z -> P Q | P Y\nQ -> b\nP -> a\nY -> Q Z"),
    ];
    answers.extend((1..=96).map(|number| (format!("right{number}"), RIGHT)));
    answers.extend((1..=10).map(|number| (format!("sorry{number}"), "Sorry.")));
    fs::create_dir(folder.join("class")).unwrap();
    for (name, text) in answers {
        fs::write(folder.join(format!("class/{name}.txt")), text).unwrap();
    }
    fs::write(folder.join("rubric.toml"), RUBRIC).unwrap();
    let run = Command::new(env!("CARGO_BIN_EXE_cnfgrade"))
        .current_dir(folder)
        .args(["grade", "rubric.toml", "class"])
        .output()
        .unwrap();
    assert!(run.status.success(), "{run:?}");
    format!("file://{}/results/report.html", folder.display())
}

/// The text of each element that matches and is not hidden.
fn shown(browser: &mut Browser, selector: &str) -> Vec<String> {
    let texts: Value = browser.eval(&format!(
        "[...document.querySelectorAll({selector:?})]
            .filter((it) => it.checkVisibility()).map((it) => it.textContent.trim())"
    ));
    serde_json::from_value(texts).unwrap()
}

fn rows(browser: &mut Browser) -> Vec<String> {
    shown(browser, "#table tbody th")
}

fn focused(browser: &mut Browser) -> Value {
    browser.eval("document.activeElement.textContent.trim()")
}

fn press_on(browser: &mut Browser, selector: &str, keys: &str) {
    browser.eval(&format!("document.querySelector({selector:?}).focus()"));
    browser.press(keys);
}

fn sorting(browser: &mut Browser) {
    let sorted_by =
        "[...document.querySelectorAll('[aria-sort]')].map((it) => [it.textContent, it.ariaSort])";
    press_on(browser, "#print-pages", "Tab Enter");
    assert_eq!(browser.eval(sorted_by), json!([["Student", "ascending"]]));
    assert_eq!(rows(browser)[1..5], ["bob", "cy", "right1", "right2"]);

    browser.press("Tab Tab Enter");
    assert_eq!(browser.eval(sorted_by), json!([["Score", "ascending"]]));
    assert_eq!(rows(browser)[..4], ["cy", "bob", "zoë", "right1"]);

    browser.press("Enter");
    assert_eq!(browser.eval(sorted_by), json!([["Score", "descending"]]));
    assert_eq!(rows(browser)[96..], ["bob", "zoë", "cy", HOSTILE_NAME]);
}

fn searching(browser: &mut Browser) {
    browser.press("/ Z o e");
    assert_eq!(rows(browser), ["zoë"]);
    assert_eq!(shown(browser, "#matches"), ["1 of 110 students"]);

    press_on(browser, "[data-show=wrong-order]", "Enter");
    assert_eq!(rows(browser), ["bob", "zoë"]);
    press_on(browser, "[data-show=one-of-each]", "Enter");
    assert_eq!(rows(browser), ["bob", "cy"]);
    assert_eq!(focused(browser), "bob");
}

fn viewing(browser: &mut Browser) {
    press_on(browser, "[data-show=incorrect]", "Enter Enter");
    browser.wait_for("document.querySelector('dialog').open");
    assert_eq!(focused(browser), "bob incorrect 9 of 10");
    assert_eq!(shown(browser, "dialog .tree g"), ["abab", "aabb"]);

    browser.press("n n n p");
    assert_eq!(shown(browser, "dialog h2 bdi, #position"), ["2 of 3", "cy"]);
    browser.press("Escape");
    browser.wait_for("!document.querySelector('dialog').open && !location.hash");
    assert_eq!(focused(browser), "cy");

    browser.press("Enter");
    browser.wait_for("document.querySelector('dialog').open");
    browser.eval("history.back()");
    browser.wait_for("!document.querySelector('dialog').open");
}

fn long_lists(browser: &mut Browser) {
    assert_eq!(rows(browser).len(), 100);
    press_on(browser, "#all-rows", "Enter");
    assert_eq!(rows(browser).len(), 110);

    assert_eq!(shown(browser, "#review summary").len(), 10);
    press_on(browser, "#review .uncap", "Enter Tab");
    assert_eq!(shown(browser, "#review summary").len(), 11);
    assert_eq!(browser.eval("getSelection().toString()"), "sorry9,SCORE,");
}

fn hostile_text(browser: &mut Browser) {
    press_on(browser, "#table tbody a", "Enter");
    browser.wait_for("document.querySelector('dialog').open");
    assert_eq!(
        shown(browser, "dialog h2 bdi, dialog .text"),
        [HOSTILE_NAME, HOSTILE_TEXT]
    );
    assert_eq!(
        browser.eval("!document.querySelector('[onload], [onerror]')"),
        true
    );
}

fn printing(browser: &mut Browser) {
    press_on(browser, "[data-show=incorrect]", "Enter");
    browser.eval(
        "document.querySelector('#print-pages').click(); dispatchEvent(new Event('beforeprint'))",
    );
    browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
    assert_eq!(shown(browser, "article h2 bdi"), ["bob", "cy", "zoë"]);
    assert_eq!(shown(browser, "#review summary").len(), 11);
    assert_eq!(shown(browser, "nav, #search"), [""; 0]);
    browser.call("Emulation.setEmulatedMedia", json!({"media": ""}));
}

/// One test, so that one browser is started.
#[test]
fn the_report_works_in_a_browser() {
    let folder = tempfile::tempdir().unwrap();
    let Some(mut browser) = Browser::start(folder.path()) else {
        return;
    };
    let url = grade_class(folder.path());

    for scenario in [
        sorting,
        searching,
        viewing,
        long_lists,
        hostile_text,
        printing,
    ] {
        browser.open(&url, 1200);
        scenario(&mut browser);
        for trouble in ["Runtime.exceptionThrown", "Log.entryAdded"] {
            assert_eq!(browser.events(trouble), [&Value::Null; 0]);
        }
        let requests = browser.events("Network.requestWillBeSent");
        let mut addresses = requests.iter().map(|it| &it["request"]["url"]);
        assert_eq!(addresses.find(|&it| *it != url && it != "data:,"), None);
    }

    // A link to one student, on a phone.
    browser.open(&format!("{url}#s2"), 360);
    assert_eq!(shown(&mut browser, "dialog h2 bdi"), ["bob"]);
    let widths = "['html', 'dialog'].map((it) => document.querySelector(it).scrollWidth <= 360)";
    assert_eq!(browser.eval(widths), json!([true, true]));

    browser.call(
        "Emulation.setScriptExecutionDisabled",
        json!({"value": true}),
    );
    browser.open(&url, 1200);
    assert_eq!(rows(&mut browser).len(), 110);
    assert_eq!(shown(&mut browser, "article h2").len(), 110);
}
