-- The first solution of the six queens, as a row for each column. Laziness stops the search there.
letrec
  foldr f z xs = case xs of { Nil -> z; Cons x rest -> f x (foldr f z rest) };
  append xs ys = foldr Cons ys xs;
  concatMap f = foldr (\x. append (f x)) Nil;

  differ a b = case a of {
    Z -> case b of { Z -> False; S _ -> True };
    S x -> case b of { Z -> True; S y -> differ x y }
  };
  plus a b = case a of { Z -> b; S x -> S (plus x b) };
  and p q = case p of { True -> q; False -> False };

  safe q distance placed = case placed of {
    Nil -> True;
    Cons r rest ->
      and (differ q r)
        (and (differ (plus q distance) r)
          (and (differ q (plus r distance)) (safe q (S distance) rest)))
  };

  below n = case n of { Z -> Nil; S m -> Cons m (below m) };
  size = S (S (S (S (S (S Z)))));
  extend placed = concatMap
    (\q. case safe q (S Z) placed of { True -> Cons (Cons q placed) Nil; False -> Nil })
    (below size);
  boards n = case n of { Z -> Cons Nil Nil; S m -> concatMap extend (boards m) }
in case boards size of { Cons first _ -> first }
