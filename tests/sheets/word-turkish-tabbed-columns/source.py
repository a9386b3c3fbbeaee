"""No styles at all: capitals for headings, and tabs to put rules side by side."""
from docx import Document
from docx.shared import Pt

TEXT = """\
BİÇİMSEL DİLLER VE OTOMATLAR – ÖDEV 3
K. Öğrenci

SORU 1-) Eşit sayıda 0 ve 1 içeren dizgiler için bir gramer yazınız.
S => 0S1 | 1S0 | SS | λ

SORU 2-) Aşağıdaki grameri Chomsky normal biçimine dönüştürünüz.
S => 0S0 | 1S1 | 0 | 1 | λ

1. adım: λ kuralı kaldırılır (boş dizgi dikkate alınmıyor).
S => 0S0 | 1S1 | 00 | 11 | 0 | 1

2. adım: Birim kural yok.

3. adım: Uç simgeler için değişken tanımlanır.
S => ASA | BSB | AA | BB | 0 | 1
A => 0\t\tB => 1

4. adım: Uzun kurallar bölünür.
S => AC | BD | AA | BB | 0 | 1
A => 0\t\tB => 1
C => SA\t\tD => SB

Kontrol: 010 için S => AC => 0C => 0SA => 01A => 010

SORU 3-) Aynı grameri Greibach normal biçimine dönüştürünüz.
S => 0SA | 1SB | 0A | 1B | 0 | 1
A => 0\t\tB => 1

SORU 4-) Bu dili tanıyan yığıtlı otomatı tanımlayınız.
Otomat boş yığıtla tanır ve başlangıçta yığıtta S vardır.
δ(q, 0, S) = {(q, SA), (q, A), (q, λ)}
δ(q, 1, S) = {(q, SB), (q, B), (q, λ)}
δ(q, 0, A) = {(q, λ)}\t\tδ(q, 1, B) = {(q, λ)}

SORU 5-) Aşağıdaki gramerdeki yararsız değişkenleri atınız.
S => AB | 0\t\tA => 1\t\tB => BC\t\tC => 0
B hiçbir dizgi türetmez. B atılınca A ve C'ye ulaşılamaz. Sonuç:
S => 0"""

doc = Document()
normal = doc.styles["Normal"]
normal.font.name = "Times New Roman"
normal.paragraph_format.space_after = Pt(2)
for line in TEXT.split("\n"):
    doc.add_paragraph(line)
doc.save("answer.docx")
