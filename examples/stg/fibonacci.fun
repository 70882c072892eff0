-- The 90th Fibonacci number in binary, highest bit first. The list is defined by itself, and
-- would take exponential time if closures were not updated.
letrec
  -- A number is End, or its lowest bit, O or I, around the rest.
  succ a = case a of { End -> I End; O r -> I r; I r -> O (succ r) };
  add a b = case a of {
    End -> b;
    O x -> case b of { End -> a; O y -> O (add x y); I y -> I (add x y) };
    I x -> case b of { End -> a; O y -> I (add x y); I y -> O (succ (add x y)) }
  };

  tail xs = case xs of { Cons _ rest -> rest };
  zipWith f xs ys = case xs of {
    Cons x xr -> case ys of { Cons y yr -> Cons (f x y) (zipWith f xr yr) }
  };
  fibs = Cons End (Cons (I End) (zipWith add fibs (tail fibs)));

  -- Church numerals count the steps.
  three f x = f (f (f x));
  ten f x = f (three (three f) x);
  ninety f = ten (three (three f));

  reverse a done = case a of { End -> done; O r -> reverse r (O done); I r -> reverse r (I done) }
in case ninety tail fibs of { Cons n _ -> reverse n End }
