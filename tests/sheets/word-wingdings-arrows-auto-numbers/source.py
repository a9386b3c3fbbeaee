"""Typed as in Word, where --> turns into a Wingdings arrow and lists number themselves."""
from docx import Document
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Inches, Pt

doc = Document()
doc.sections[0].header.paragraphs[0].text = "H. Student\tCSC 473\tHomework 4"


def problem(text):
    doc.add_paragraph(text, style="List Number")


def lines(text):
    for line in text.strip().split("\n"):
        p = doc.add_paragraph()
        p.paragraph_format.left_indent = Inches(0.5)
        p.paragraph_format.space_after = Pt(0)
        for i, piece in enumerate(line.split("-->")):
            if i:
                arrow = OxmlElement("w:sym")
                arrow.set(qn("w:font"), "Wingdings")
                arrow.set(qn("w:char"), "F0E0")
                p.add_run()._r.append(arrow)
            p.add_run(piece)
    doc.add_paragraph()


problem("Give a CFG for the strings with at least three 1s.")
lines("""
S --> A1A1A1A
A --> 0A | 1A | ε
""")
problem("Give a CFG for the empty set.")
lines("S --> S")
problem("Convert the CFG to Chomsky normal form.")
lines("""
A --> BAB | B | ε
B --> 00 | ε
""")
lines("""
New start state
S0 --> A
A --> BAB | B | ε
B --> 00 | ε
""")
lines("""
Remove ε
S0 --> A | ε
A --> BAB | B | AB | BA | BB
B --> 00
""")
lines("""
Remove units
S0 --> BAB | 00 | AB | BA | BB | ε
A --> BAB | 00 | AB | BA | BB
B --> 00
""")
lines("""
Convert whats left
S0 --> CB | DD | AB | BA | BB | ε
A --> CB | DD | AB | BA | BB
B --> DD
C --> BA
D --> 0
""")
problem("Turn the grammar from #1 into a PDA.")
lines("""
Push $ and then S, and go to the loop state, which has
ε, S --> A1A1A1A
ε, A --> 0A
ε, A --> 1A
ε, A --> ε
0, 0 --> ε
1, 1 --> ε
Go to the accept state on ε, $ --> ε
""")
problem("Is the language in #3 regular? If so give a right linear grammar.")
lines("""
Yes its just (00)*
S0 --> 0A | ε
A --> 0S0
""")
doc.save("answer.docx")
