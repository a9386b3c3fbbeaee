#set document(title: "Inlämning 3")
#set text(lang: "sv")
#set enum(numbering: "1.a)")
#set page(margin: 2.4cm, footer: context [C. Student #h(1fr) sida #counter(page).display()])

#text(size: 16pt, weight: "bold")[Automatateori, inlämning 3]

+ Ge grammatiker för språken.
  + Alla ord över ${a, b}$ av udda längd:
    ```
    S → aB | bB
    B → aS | bS | ε
    ```
  + ${a^n b^m a^n : n, m >= 1}$:
    ```
    S → aSa | aBa
    B → bB | b
    ```

+ Betrakta grammatiken
  ```
  S → ASB | ε
  A → aAS | a
  B → SbS | A | bb
  ```
  + Vilka variabler är nollbara?

    Bara $S$. Varje regel för $A$ innehåller en terminal, och då gäller samma sak för $B$.

  + Skriv om den till Chomskys normalform.

    Först försvinner `S → ε` och `B → A`:
    ```
    S → ASB | AB
    A → aAS | aA | a
    B → SbS | Sb | bS | b | aAS | aA | a | bb
    ```
    Sedan delar jag upp högerleden:
    ```
    S  → A<SB> | AB
    A  → a'<AS> | a'A | a
    B  → S<bS> | Sb' | b'S | b | a'<AS> | a'A | a | b'b'
    <SB> → SB
    <AS> → AS
    a' → a
    b' → b
    ```

  + Härled `aab` eller förklara varför det inte går.

    `S ⇒ AB ⇒ a'AB ⇒ aAB ⇒ aaB ⇒ aab`

+ Visa att $L = {w w : w in {a, b}^*}$ inte är kontextfritt.

  Snittet av $L$ med det reguljära språket $a^+ b^+ a^+ b^+$ är ${a^i b^j a^i b^j : i, j >= 1}$. På föreläsningen såg vi att
  det språket inte är kontextfritt, och klassen är sluten under snitt med reguljära språk.

+ Komplementet till $L$ är däremot kontextfritt:
  ```
  S → AB | BA | A | B
  A → CAC | a
  B → CBC | b
  C → a | b
  ```
  Här ger $A$ och $B$ ord av udda längd med $a$ respektive $b$ i mitten.

+ Använd CYK för att avgöra om `abba` genereras av
  ```
  S → AX | BY | AA | BB
  X → SA
  Y → SB
  A → a
  B → b
  ```
  #table(
    columns: 5,
    [längd], [a], [b], [b], [a],
    [1], [A], [B], [B], [A],
    [2], [--], [S], [--], [],
    [3], [--], [X], [], [],
    [4], [S], [], [], [],
  )
  Startsymbolen står i sista raden, så svaret är ja. Grammatiken ger alla icke-tomma palindrom av jämn längd.

+ Beskriv en stackautomat för språket i uppgift 1 b.

  Automaten lägger en markör på stacken för varje inledande $a$. Vid första $b$ byter den tillstånd och läser resten av alla $b$
  utan att röra stacken. Därefter tar den bort en markör per $a$, och accepterar om stacken blir tom precis när ordet är slut.
  Inget val behöver gissas, så språket är deterministiskt.
