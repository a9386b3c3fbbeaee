"""A cover page with a logo, and the steps in the cells of a table."""
import io
import re

import typst
from docx import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Cm, Pt

LOGO = b"""#set page(width: 3cm, height: 3cm, margin: 2mm)
#circle(radius: 1.3cm, fill: maroon, align(center + horizon, text(white, 26pt)[*IT*]))"""

doc = Document()
doc.sections[0].footer.paragraphs[0].text = "Lenguajes y Autómatas I | Unidad 5"


def write(p, text):
    for i, piece in enumerate(re.split(r"_(\w)", text)):
        p.add_run(piece).font.subscript = bool(i % 2) or None


def para(text):
    write(doc.add_paragraph(), text)


def title(text):
    run = doc.add_paragraph().add_run(text)
    run.bold = True
    run.font.size = Pt(13)


doc.add_picture(io.BytesIO(typst.compile(LOGO, format="png")), width=Cm(3))
for line in ["INSTITUTO TECNOLÓGICO", "Ingeniería en Sistemas", "Práctica 3", "Alumno: I. Estudiante"]:
    title(line)
for p in doc.paragraphs:
    p.alignment = WD_ALIGN_PARAGRAPH.CENTER
doc.add_page_break()

title("Ejercicio 1")
para("Escribir una gramática para las cadenas que terminan en ab.")
para("S → aS | bS | aB\nB → b")

title("Ejercicio 2")
para("Limpiar la gramática y pasarla a FNC.")
STEPS = [
    ("Gramática original", "S → aB | AC\nA → a | ACS | bD\nB → b | bS\nC → λ | BA\nD → aDb\nE → bB"),
    ("Sin símbolos muertos ni inaccesibles", "S → aB | AC\nA → a | ACS\nB → b | bS\nC → λ | BA"),
    ("Sin reglas vacías", "S → aB | AC | A\nA → a | ACS | AS\nB → b | bS\nC → BA"),
    ("Sin redenominación", "S → aB | AC | a\nA → a | ACS | AS\nB → b | bS\nC → BA"),
    ("Forma normal", "S → N_aB | AC | a\nA → a | AM_1 | AS\nB → b | N_bS\nC → BA\nM_1 → CS\nN_a → a\nN_b → b"),
]
table = doc.add_table(rows=0, cols=2, style="Table Grid")
for name, rules in STEPS:
    left, right = table.add_row().cells
    left.text = name
    write(right.paragraphs[0], rules)
para("")

title("Ejercicio 3")
para("Pasar a FNC la gramática del ejercicio 1.")
para("S → N_aS | N_bS | N_aB\nB → b\nN_a → a\nN_b → b")

title("Ejercicio 4")
para("Derivar la cadena baab con la gramática del ejercicio 1.")
para("S ⇒ bS ⇒ baS ⇒ baaB ⇒ baab")

title("Conclusión")
para("Conviene quitar primero los símbolos inútiles, porque así quedan menos reglas que revisar en los demás pasos.")
doc.save("answer.docx")
