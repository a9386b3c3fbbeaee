#import "../template.typ": *
#show: homework.with(course: "Computability", number: 4, author: "Kesslin Orobey")

#prob(1)[
  Give a context-free grammar for each language over $Sigma = {0, 1}$.
]
(a) $L = {w | w = w^R}$
$ S -> 0 S 0 | 1 S 1 | 0 | 1 | epsilon $

(b) $L = {0^n 1^m 0^(n+m) | n, m >= 0}$

The outer zeros are matched first, then we switch to $A$ and match the ones against the remaining zeros.
$
  S &-> 0 S 0 | A \
  A &-> 1 A 0 | epsilon
$

#prob(2)[
  Let $G$ be the grammar $S -> S 0 S | 1$. Show that $G$ is ambiguous and give an unambiguous grammar for the same language.
]
Take $w = 10101$. It has two leftmost derivations:
$ S => S 0 S => 1 0 S => 1 0 S 0 S => 1 0 1 0 S => 1 0 1 0 1 $
$ S => S 0 S => S 0 S 0 S => 1 0 S 0 S => 1 0 1 0 S => 1 0 1 0 1 $
The language is just $1(01)^*$, so $S -> 1 0 S | 1$ works. There is only ever one variable and the length of the string tells us which rule to use on it.

#prob(3)[
  Put the following grammar into Chomsky normal form.
  $
    S &-> 0 S 0 | 1 A \
    A &-> 1 A 0 | 1
  $
]
There are no $epsilon$-rules, so this one is fairly short.

+ Add a start variable, and immediately remove the unit rule that this makes:
  $
    S_0 &-> 0 S 0 | 1 A \
    S &-> 0 S 0 | 1 A \
    A &-> 1 A 0 | 1
  $
+ Split the rules of length 3:
  $
    S_0 &-> 0 P | 1 A \
    S &-> 0 P | 1 A \
    A &-> 1 Q | 1 \
    P &-> S 0 \
    Q &-> A 0
  $
+ Move terminals to their own rules:
  $
    S_0 &-> U P | V A \
    S &-> U P | V A \
    A &-> V Q | 1 \
    P &-> S U \
    Q &-> A U \
    U &-> 0 \
    V &-> 0
  $

#prob(4)[
  Convert the grammar from 1(a) into a PDA.
]
We use the standard three state construction. From $q_"start"$ push the bottom marker and then $S$, and go to $q_"loop"$. In $q_"loop"$, if the top of the stack is a variable, pop it and push the right side of one of its rules in reverse. If the top is a terminal, read the same terminal from the input and pop it. When the marker is on top move to $q_"accept"$.

#figure(image("pda.svg", width: 65%), caption: [PDA for palindromes])

#prob(5)[
  Prove that $B = {w w | w in {0,1}^*}$ is not context-free.
]
Suppose it is, and let $p$ be the pumping length. Choose $s = 0^p 1^p 0^p 1^p$ and write $s = u v x y z$ with $abs(v x y) <= p$.

If $v x y$ is entirely in the first half, then pumping up moves a $1$ to the first position of the second half, while the first half still begins with $0$. The second half is symmetric. So $v x y$ must straddle the midpoint, but then $u x z = 0^p 1^i 0^j 1^p$ where $i$ and $j$ are not both $p$, and this is not of the form $w w$. So $s$ cannot be pumped, contradiction. $qed$

#prob(6)[
  Show that context-free languages are closed under reversal.
]
Given $G$, build $G'$ by reversing the right side of each rule. By induction on the number of steps, $A =>^* w$ in $G$ iff $A =>^* w^R$ in $G'$, because $(x y)^R = y^R x^R$.

#prob(7)[
  Is the complement of the language in problem 5 context-free?
]
Yes. A string is not of that form if its length is odd, or if it splits into two odd length pieces with different middle symbols. Both conditions are easy to generate, and we can take the union.
