-- Bird's circular program: one pass replaces every leaf by the least one, which that pass finds.
letrec
  min a b = case a of { Z -> Z; S x -> case b of { Z -> Z; S y -> S (min x y) } };
  fst p = case p of { Pair a _ -> a };
  snd p = case p of { Pair _ b -> b };

  walk tree least = case tree of {
    Leaf n -> Pair (Leaf least) n;
    Fork l r ->
      letrec left = walk l least; right = walk r least
      in Pair (Fork (fst left) (fst right)) (min (snd left) (snd right))
  };

  one = S Z;
  result = walk (Fork (Leaf (S (S one))) (Fork (Leaf one) (Leaf (S one)))) (snd result)
in fst result
