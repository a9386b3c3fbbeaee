#set page(paper: "us-letter", numbering: "1 / 1", header: [MATH 374 #h(1fr) Problem set 6 #h(1fr) K. Student])
#set par(justify: true)
#let prob(n, body) = block(width: 100%, inset: 8pt, stroke: 0.6pt, radius: 3pt)[*Problem #n.* #body]

#prob(1)[Give a grammar for the strings over ${a, b}$ with as many $a$'s as $b$'s.]

$ S -> a S b | b S a | S S | epsilon $

Every rule adds the same number of each letter. Conversely, let $d(w) = \#_a (w) - \#_b (w)$. If $d$ vanishes on a proper
nonempty prefix we use $S -> S S$, and otherwise the first and last letters differ.

#prob(2)[Show that the grammar of Problem 3 is ambiguous.]

$ S => a S b => a b quad "and" quad S => S S => S => a S b => a b $
are both leftmost.

#prob(3)[Find a grammar in Chomsky normal form equivalent to $S -> a S b | S S | epsilon$.]

+ New start variable:
  $ S' &-> S \
    S &-> a S b | S S | epsilon $
+ Erase $S -> epsilon$ (the rule $S -> S$ that appears is useless):
  $ S' &-> S | epsilon \
    S &-> a S b | a b | S S $
+ Erase $S' -> S$:
  $ S' &-> a S b | a b | S S | epsilon \
    S &-> a S b | a b | S S $
+ Name the terminals and the tail $S b$:
  $ S' &-> U_a R | U_a U_b | S S | epsilon \
    S &-> U_a R | U_a U_b | S S \
    R &-> S U_b \
    U_a &-> a \
    U_b &-> a $

Each right side is now two variables or a terminal, apart from $S' -> epsilon$, which is allowed.

#prob(4)[Show that the context-free languages are closed under reversal.]

Take a grammar in Chomsky normal form and replace every rule $A -> B C$ with $A -> C B$. By induction on the length of a
derivation, $A =>^* w$ in the old grammar iff $A =>^* w^R$ in the new one. For example
$ S &-> U_a S | b \
  U_a &-> a $
generates $a^* b$, and turns into
$ S &-> S U_a | b \
  U_a &-> a $
which generates $b a^*$. #h(1fr) $square$

#prob(5)[Is ${a^i b^j a^i b^j}$ context-free?]

No. Pump $s = a^p b^p a^p b^p = u v x y z$. Since $|v x y| <= p$ it meets at most two neighbouring blocks, whose partners stay at
length $p$, so $u x z in.not L$.
