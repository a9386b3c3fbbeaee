#!/bin/sh
# Remakes the printed copies: print.sh [FOLDER...], all folders by default.
# A LaTeX sheet is printed only if it has an answer.pdf, since some do not compile
# on purpose. The same goes for answer.odt. To add a copy, `touch` it first.
# Needs pdflatex, pandoc, chromium, libreoffice, and Python's typst and python-docx.
set -eu
cd "$(dirname "$0")"
[ $# -gt 0 ] || set -- */
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
export SOURCE_DATE_EPOCH=1700000000

office() {
    libreoffice "-env:UserInstallation=file://$tmp/office" --headless \
        --convert-to "$1" answer.docx >/dev/null
}

latex() {
    rm -f "$tmp/answer.aux"
    for _ in 1 2; do # the second pass fills in page counts and references
        pdflatex -interaction=nonstopmode -halt-on-error -output-directory "$tmp" \
            answer.tex >"$tmp/log" || { tail -n 20 "$tmp/log" >&2; exit 1; }
    done
    cp "$tmp/answer.pdf" .
}

for folder; do (
    cd "$folder"
    echo "$folder"
    if [ -f source.md ]; then pandoc source.md -o answer.docx; fi
    if [ -f source.py ]; then python3 source.py; fi

    if [ -f answer.tex ] && [ -f answer.pdf ]; then
        latex
    elif [ -f answer.typ ]; then
        python3 -c 'import typst; typst.compile("answer.typ", output="answer.pdf")'
    elif [ -f answer.html ]; then
        # Chromium's own footer would hold the file's path.
        chromium --headless --no-sandbox --disable-gpu --disable-background-networking \
            --user-data-dir="$tmp/chromium" --no-pdf-header-footer \
            --print-to-pdf=answer.pdf answer.html >"$tmp/log" 2>&1 ||
            { cat "$tmp/log" >&2; exit 1; }
    elif [ -f answer.docx ]; then
        office pdf
        if [ -f answer.odt ]; then office odt; fi
    fi
) done
