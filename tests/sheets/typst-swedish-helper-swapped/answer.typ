#set text(lang: "sv", size: 10.5pt)
#set page(margin: 2.2cm, footer: context align(center)[Sida #counter(page).display()])
#show raw.where(block: true): it => block(stroke: 0.4pt + gray, inset: 6pt, it)

#text(18pt)[Automatateori -- inlämning 2] \
Torvald Ekenstierna-Blom

== Uppgift 1
Ange en grammatik för $L = {a^m b^n c^k : m = n + k}$.

```
S -> aSc | B
B -> aBb | ε
```
Först paras varje c ihop med ett a, och sedan varje b med ett a. Eftersom man inte kan gå tillbaka från B till S kommer bokstäverna i rätt ordning.
Till exempel fås aabc genom $S => a S c => a B c => a a B b c => a a b c$.

== Uppgift 2
Konstruera en PDA för samma språk.

Jag använder top-down-konstruktionen på grammatiken ovan. Starttillståndet är $p$ och $q$ är accepterande.

#table(
  columns: 5,
  [*från*], [*läs*], [*poppa*], [*pusha*], [*till*],
  [p], [ε], [ε], [S], [q],
  [q], [ε], [S], [aSc], [q],
  [q], [ε], [S], [B], [q],
  [q], [ε], [B], [aBb], [q],
  [q], [ε], [B], [ε], [q],
  [q], [a], [a], [ε], [q],
  [q], [b], [b], [ε], [q],
  [q], [c], [c], [ε], [q],
)

== Uppgift 3
Visa att grammatiken `S -> SbS | ScS | a` är tvetydig.

Strängen abaca har två olika vänsterhärledningar:
```
S => SbS => abS => abScS => abacS => abaca
S => ScS => SbScS => abScS => abacS => abaca
```
Om man vill att c ska binda hårdare än b kan man i stället skriva
```
S -> SbT | T
T -> Tca | a
```

== Uppgift 4
Skriv om grammatiken på Chomskys normalform.

#grid(
  columns: (1fr, 1fr, 1fr),
  gutter: 8pt,
  [Given:
  ```
  S -> aBc | BB
  B -> bBa | C
  C -> cC | c
  ```],
  [Utan enhetsregler:
  ```
  S -> aBc | BB
  B -> bBa | cC | c
  C -> cC | c
  ```],
  [Nya variabler:
  ```
  S -> XBZ | BB
  B -> YBX | ZC | c
  C -> ZC | c
  X -> a
  Y -> b
  Z -> c
  ```],
)

Det finns inga ε-regler att ta bort. Till sist delas de två långa högerleden upp:

```
S -> XD | BB
B -> YE | ZC | c
C -> ZC | c
D -> BZ
E -> XB
X -> a
Y -> b
Z -> c
```

== Uppgift 5
Avgör med CYK om strängen abcc tillhör språket för

```
S -> XD | SZ
D -> YZ | YD
X -> a
Y -> b
Z -> c
```

#table(
  columns: 5,
  [längd], [a], [b], [c], [c],
  [1], [X], [Y], [Z], [Z],
  [2], [--], [D], [--], [],
  [3], [S], [--], [], [],
  [4], [S], [], [], [],
)
Startsymbolen finns i den sista rutan, så svaret är ja. Språket är för övrigt reguljärt, det beskrivs av $a b^+ c^+$.

== Uppgift 6
Är $L = {a^n b^m c^n : m > n}$ sammanhangsfritt?

Nej. Antag motsatsen och låt $K$ vara konstanten i pumpsatsen. Välj $w = a^K b^(K+1) c^K$ och skriv $w = u v x y z$ där $|v x y| <= K$ och $v y != epsilon$.

- Om $v y$ innehåller något a eller något c kan det inte innehålla båda sorterna, eftersom det står $K+1$ stycken b emellan. Då har $u x z$ olika många a och c.
- Annars består $v y$ bara av b, och då har $u x z$ högst $K$ stycken b, vilket är för få.

I båda fallen hamnar vi utanför $L$, vilket motsäger pumpsatsen.

Däremot är $L' = {a^n b^m c^n : m > 0}$ sammanhangsfritt, eftersom antalet b då inte behöver jämföras med något:

```
S -> aSc | B
B -> bB | b
```

Det är alltså inte de tre blocken i sig som är problemet, utan att samma $n$ ska användas i två jämförelser. När stacken har tömts för den första finns det
ingenting kvar att använda till den andra. Jag försökte först pumpa $a^K b^(2K) c^K$, men det går inte, för där kan man ta bort ett b utan att lämna språket.

== Uppgift 7
Sant eller falskt? Motivera kort.

+ _Varje ändligt språk är sammanhangsfritt._ Sant, ta en regel $S -> w$ för varje sträng $w$ i språket.
+ _Om $L_1 union L_2$ är sammanhangsfritt så är $L_1$ det._ Falskt, låt $L_2$ vara mängden av alla strängar och $L_1$ språket i uppgift 6.
+ _En grammatik på Chomskys normalform är aldrig tvetydig._ Falskt, `S -> SS | a` är ett motexempel, där aaa har två träd.
+ _Varje PDA kan göras deterministisk._ Falskt. Palindromerna av jämn längd kräver att maskinen gissar var mitten är, och delmängdskonstruktionen fungerar inte
  eftersom de olika grenarna kan ha olika stackar. Jag har inget fullständigt bevis, men det stod i föreläsningsanteckningarna.
