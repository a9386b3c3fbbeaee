#set text(lang: "it", size: 11pt)
#set page(paper: "a4", margin: 2.2cm)
#set par(justify: true)
#show heading: set text(fill: rgb("#20406a"))
#let consegna(t) = pad(left: 1em, emph(t))
#let eps = $epsilon$

#align(center)[
  #text(17pt)[Fondamenti dell'informatica] \
  Esercizi per casa sui linguaggi liberi \
  Ortensia Malaspighi
]

= Una grammatica per somme

#consegna[Scrivere una grammatica per $L = {a^n b^(n+m) c^m | n, m >= 1}$ e dimostrarne la correttezza.]

Ogni parola si spezza in $a^n b^n$ seguito da $b^m c^m$, quindi basta concatenare due grammatiche note:
$ S &-> X Y \
  X &-> a X b | a b \
  Y &-> b Y c | b c $

Dimostro per induzione su $k$ che $X$ deriva in esattamente $k$ passi una sola parola, cioè $a^k b^k$.

- _Base._ Con un passo l'unica possibilità è $X => a b$.
- _Passo._ Una derivazione di $k + 1$ passi, con $k >= 1$, deve cominciare con $X -> a X b$, perché l'altra produzione termina subito. Per ipotesi induttiva i restanti $k$ passi producono $a^k b^k$, e in tutto si ottiene $a^(k+1) b^(k+1)$.

Lo stesso ragionamento vale per $Y$. Poiché $S$ ha una sola produzione, $L(S) = L(X) L(Y) = L$. La grammatica non è ambigua: il numero delle $a$ determina il punto in cui si spezza la parola, e ciascuna metà ha una sola derivazione.

= Forma normale di Chomsky

#consegna[Trasformare in forma normale di Chomsky la grammatica seguente.]
$ S &-> a X b Y | c \
  X &-> Y Y | a X \
  Y &-> c Y | eps $

== Produzioni vuote

Sono annullabili $Y$ e, tramite $X -> Y Y$, anche $X$. Il simbolo iniziale non lo è e non compare a destra, quindi non serve aggiungerne uno nuovo. Tolgo $Y -> eps$ e scrivo ogni produzione in tutte le sue varianti:
$ S &-> a X b Y | a X b | a b Y | a b | c \
  X &-> Y Y | Y | a X | a | eps \
  Y &-> c Y | c $

== Produzioni unitarie

C'è soltanto $X -> Y$. Cambia una sola riga:
$ X -> Y Y | c Y | c | a X | a | eps $

== Terminali e produzioni lunghe

Uso $A$, $B$, $C$ per i tre terminali. La produzione più lunga,
$ S -> A X B Y, $
richiede due variabili nuove, e la seconda si può riutilizzare per $A B Y$. La grammatica finale è:
$ S &-> A Z_1 | A Z_3 | A Z_2 | A B | c \
  X &-> Y Y | C Y | c | A X | a | eps \
  Y &-> C Y | c \
  Z_1 &-> X Z_2 \
  Z_2 &-> B Y \
  Z_3 &-> X B \
  A &-> a quad quad B -> b quad quad C -> c $

Controllo con $a c b c$: $S => A Z_1 => a Z_1 => a X Z_2 => a c Z_2 => a c B Y => a c b Y => a c b c$.

= Appartenenza con CYK

#consegna[Stabilire se $b a a b$ è generata dalla grammatica data.]
$ S &-> A B | B A \
  A &-> A A | B A | a \
  B &-> b $

#align(center, table(columns: 5, align: center,
  [4], $S$, [], [], [],
  [3], $S, A$, $S$, [], [],
  [2], $S, A$, $A$, $S$, [],
  [1], $B$, $A$, $A$, $B$,
  [], $b$, $a$, $a$, $b$,
))

La casella in alto si ottiene dividendo la parola in $b a a$ e $b$ e usando $S -> A B$. Le altre due divisioni darebbero le coppie $B S$, $S S$ e $A S$, che non sono parti destre di alcuna produzione. Dato che contiene $S$, la parola appartiene al linguaggio.

= Un linguaggio non libero

#consegna[Dimostrare che $L = {a^i b^j c^k | i > j > k}$ non è libero dal contesto.]

Supponiamo per assurdo che lo sia, e sia $n$ la costante del pumping lemma. Scelgo $z = a^(n+2) b^(n+1) c^n$. Per ogni scomposizione $z = u v w x y$ con $|v w x| <= n$ e $|v x| >= 1$, il fattore $v w x$ non può contenere sia $a$ sia $c$.

+ Se $v x$ contiene qualche $c$, allora non contiene $a$. Pompando con $i = 3$ le $c$ diventano almeno $n + 2$, mentre le $a$ restano $n + 2$.
+ Se $v x$ non contiene $c$ ma contiene qualche $b$, con $i = 0$ le $b$ diventano al più $n$, cioè non più delle $c$.
+ Se $v x$ contiene solo $a$, con $i = 0$ le $a$ diventano al più $n + 1$, cioè non più delle $b$.

In ogni caso si esce da $L$, contro il lemma. Si noti che non esiste un unico valore di $i$ che vada bene per tutti i casi: bisogna pompare verso l'alto nel primo e verso il basso negli altri due.

= Automa a pila

#consegna[Costruire un automa che riconosca per pila vuota il linguaggio del primo esercizio.]

L'automa lavora in quattro fasi: impila una $A$ per ogni $a$, le consuma con le prime $b$, impila una $B$ per ciascuna delle $b$ rimanenti e infine le consuma con le $c$. Il simbolo iniziale della pila è $Z$.
$ delta(q_0, a, Z) &= {(q_0, A Z)} & quad delta(q_2, b, B) &= {(q_2, B B)} \
  delta(q_0, a, A) &= {(q_0, A A)} & delta(q_2, c, B) &= {(q_3, eps)} \
  delta(q_0, b, A) &= {(q_1, eps)} & delta(q_3, c, B) &= {(q_3, eps)} \
  delta(q_1, b, A) &= {(q_1, eps)} & delta(q_3, eps, Z) &= {(q_3, eps)} \
  delta(q_1, b, Z) &= {(q_2, B Z)} $

Sulla parola $a b b c$ la computazione è
$ (q_0, a b b c, Z) tack (q_0, b b c, A Z) tack (q_1, b c, Z) tack (q_2, c, B Z) tack (q_3, eps, Z) tack (q_3, eps, eps). $
L'automa è deterministico, perché l'unica mossa spontanea si ha in una situazione in cui non ce ne sono altre. Questo è coerente con il fatto che nessuna parola di $L$ è prefisso proprio di un'altra.

= Proprietà di chiusura

#consegna[Se $L$ è libero e $F$ è finito, $L without F$ è libero? E se $L without F$ è libero, lo è anche $L$?]

Sì a entrambe le domande. Un linguaggio finito è regolare, e quindi lo è anche il suo complemento; la differenza è allora l'intersezione di un linguaggio libero con uno regolare, che sappiamo essere libera grazie alla costruzione prodotto.
Per la seconda, $L$ è l'unione di $L without F$ e di $L inter F$. Quest'ultimo è finito, dunque libero, e l'unione di due linguaggi liberi è libera. In altre parole, cambiare un numero finito di parole non può mai far entrare o uscire un linguaggio dalla classe, ed è per questo
che nel pumping lemma interessano solo le parole abbastanza lunghe.

Con un linguaggio regolare infinito al posto di $F$ la seconda affermazione diventa falsa: basta togliere $a^* b^* c^*$ dal linguaggio dell'esercizio sul pumping lemma, e rimane il linguaggio vuoto.

Per l'unione vale un discorso simile: aggiungere un linguaggio regolare a uno libero dà sempre un linguaggio libero, ma dal fatto che l'unione sia libera non si può dedurre nulla sui due pezzi, come mostra lo stesso esempio.
