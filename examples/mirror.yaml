description: >-
  Swaps the children of every node. It is linear and a homomorphism as written.
axiom: q(x1)
rules:
  - q(f(x1, x2)) -> f(q(x2), q(x1))
  - q(a) -> a
  - q(b) -> b
