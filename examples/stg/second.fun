-- Laziness: ts is endless, and hole has no value, but neither is evaluated in full.
letrec t = True; n = Nil; ts = Cons t ts; hole = hole;
  second = \xs. case xs of { Cons a r -> case r of { Cons b s -> letrec o = Cons b n in o } };
  first = \x y. x
in first second hole ts
