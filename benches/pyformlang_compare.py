"""Prints the seconds that pyformlang takes to compare two grammars up to a length.

Usage: pyformlang_compare.py REFERENCE ANSWER MAX_LEN, with both grammars in the plain form.
Starting Python, importing and reading the files are not timed. Listing each grammar's words is
pyformlang's fastest way: it is far quicker than asking `contains` of every word.
"""

import sys
import time

from pyformlang.cfg import CFG, Production, Terminal, Variable


def read(path: str) -> CFG:
    with open(path, encoding="utf-8") as file:
        rows: list[list[str]] = [line.strip().split(" -> ") for line in file if " -> " in line]
    variables: set[str] = {left for left, _ in rows}

    def symbols(right: str) -> list[Variable | Terminal]:
        return [Variable(name) if name in variables else Terminal(name) for name in right.split() if name != "ε"]

    rules: set[Production] = {
        Production(Variable(left), symbols(right)) for left, rights in rows for right in rights.split(" | ")
    }
    return CFG(start_symbol=Variable(rows[0][0]), productions=rules)


def main() -> None:
    grammars: list[CFG] = [read(path) for path in sys.argv[1:3]]
    began: float = time.perf_counter()
    reference, answer = ({tuple(word) for word in grammar.get_words(int(sys.argv[3]))} for grammar in grammars)
    print(time.perf_counter() - began, reference == answer)


main()
