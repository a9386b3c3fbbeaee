#set page(paper: "us-letter", numbering: "1 of 1", header: [Caspian Mwangi-Lindqvist #h(1fr) Computability, set 5])
#set text(size: 11pt)
#set par(justify: true)

#let problem(n, title, body) = block(width: 100%, inset: 8pt, fill: luma(238), radius: 3pt)[
  *Problem #n* (#title). #body
]
#let proof(body) = [_Proof._ #body #h(1fr) $square$]
#let derives = $attach(=>, t: *)$

#align(center, text(16pt)[*Problem set 5*])

All problems are about the syntax of regular expressions. To keep the two levels apart, the tokens are spelled out: `or` is the union sign, `star` the star, `lp` and `rp` the parentheses, `sym` any letter and `nil` the empty set.

#problem(1, "precedence")[Show that the obvious grammar is ambiguous, and give one in which star binds tightest and union loosest.]

The obvious grammar is
$ R -> R "or" R | R R | R "star" | "lp" R "rp" | "sym" | "nil" $
and the string `sym sym star` has two trees: one begins with $R -> R R$ and stars only the second letter, the other begins with $R -> R "star"$ and stars both. They even denote different languages.

I use one variable for each level: $R$ for unions, $C$ for concatenations and $K$ for starred atoms.
$ R &-> R "or" C | C \
  C &-> C K | K \
  K &-> K "star" | "lp" R "rp" | "sym" | "nil" $

*Claim.* Each string has at most one tree from each of the three variables.

#proof[
  By induction on the length, and for equal lengths in the order $K$, $C$, $R$. Call a token _exposed_ if it is not inside any pair of parentheses. For $K$, the last token decides the rule, and the rest is shorter.
  A string from $K$ has exactly one exposed atom, where a parenthesised group counts as an atom, so for $C$ the number of atoms decides the rule, and the split must come just before the last one. A string from $C$ has no exposed `or`. So for $R$ we
  must use the first rule if there is one, splitting at the last, and the second rule otherwise.
]

#problem(2, "normal form")[Convert your grammar from Problem 1 to Chomsky normal form.]

There are no $epsilon$-rules (`nil` is a token like any other). With a new start $R_0$, the unit rules form the chain $R_0 -> R -> C -> K$, and I remove them from the right.

#grid(columns: (1fr, 1fr), gutter: 10pt,
  [Remove $C -> K$:], $ C -> C K | K "star" | "lp" R "rp" | "sym" | "nil" $,
  [Remove $R -> C$:], [$R$ keeps its first rule and gets those five.],
  [Remove $R_0 -> R$:], [$R_0$ gets all six.],
)

Two right sides have length three. With variables for the four tokens that do not stand alone, they are $R O C$ and $L R P$, and I name their tails $U$ and $V$.

#block(stroke: 0.5pt, inset: 10pt, width: 100%)[
$ R_0 &-> R U | C K | K Z | L V | "sym" | "nil" \
  R   &-> R U | C K | K Z | L V | "sym" | "nil" \
  C   &-> C K | K Z | L V | "sym" | "nil" \
  K   &-> K Z | L V | "sym" | "nil" \
  U   &-> O C \
  V   &-> R P \
  O   &-> "or" \
  Z   &-> "star" \
  L   &-> "lp" \
  P   &-> "rp" $
]

// earlier I had S for star, but it looked like a start symbol
// $ K -> K S $

The levels are still visible: each of the lines for $R$, $C$ and $K$ is the next one with one more alternative. The only rule that needed no work at all was
$ C -> C K. $

#problem(3, "not regular")[Show that the set of regular expressions is not a regular language.]

#proof[
  Let $p$ be a pumping length and take $s = "lp"^p "sym" "rp"^p$. In any split $s = x y z$ with $|x y| <= p$ and $|y| > 0$, the piece $y$ consists of opening parentheses. Then $x z$ has fewer opening than closing ones. But the only rule that
  produces a parenthesis produces one of each, so by induction on the derivation the two numbers agree in every sentential form. Hence $x z$ is not an expression.
]

#problem(4, "emptiness")[Show that the expressions that denote the empty language form a context-free language.]

A union is empty if both sides are, a concatenation if at least one side is, and a star never is, as it contains the empty word. So I add a primed copy of each variable for "this part denotes the empty language", and keep the unprimed rules for the parts that don't matter.
$ R' &-> R' "or" C' | C' \
  C' &-> C' K | C K' | K' \
  K' &-> "lp" R' "rp" | "nil" $
The start is $R'$.

#proof[
  Erasing the primes turns a tree of the new grammar into the unique old tree of the same string. By induction on that tree, a node can be primed if and only if its subexpression is empty: the three lines are exactly the three cases above, and among the atoms
  only `nil` is empty. Apply this to the root.
]
This grammar is ambiguous, since in `nil nil` either factor can take the blame.

#problem(5, "a machine")[Give a deterministic pushdown automaton for the expressions.]

Precedence doesn't affect which strings are well formed, so it is enough to know the depth and whether an operand has just ended. State _need_ expects an operand and state _have_ has just seen one. The start is _need_.

#align(center, table(columns: 4, align: left,
  [*state*], [*token*], [*stack*], [*next*],
  [either], [`sym`, `nil`], [unchanged], [have],
  [either], [`lp`], [push], [need],
  [have], [`star`], [unchanged], [have],
  [have], [`or`], [unchanged], [need],
  [have], [`rp`], [pop], [have],
))

We accept in _have_ at depth zero. To make that a condition on the state alone, the first symbol pushed is a special one, and the state remembers whether the stack is empty, which doubles the number of states. No two rows apply to the same state and token, and
there are no $epsilon$-moves, so the machine is deterministic.

#problem(6, "equal halves")[Is the set of expressions of the form $e$ `or` $e$, with the same $e$ twice, context-free?]

No. Intersecting with a regular language, we may assume that $e$ is a string of `sym` followed by a string of `nil`. Renaming the tokens gives ${a^i b^j \# a^i b^j}$. Take $i = j = p$ and a split $u v x y z$ as in the lemma. If $v$ or $y$ contains the separator, pumping
down removes it. If both lie on one side of it, pumping makes the sides differ in length. Otherwise $v$ consists of $b$'s from the left and $y$ of $a$'s from the right, because $|v x y| <= p$, and pumping changes a block without changing its partner. So the lemma fails, and as
context-free languages are closed under both operations that we used, the original set is not context-free either.
