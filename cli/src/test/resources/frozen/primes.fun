-- The first six primes, by the sieve of Eratosthenes over an endless list of Peano numbers.
letrec
  from n = Cons n (from (S n));

  -- Strikes out every multiple of p; the next one is k places ahead.
  strike p k xs = case xs of {
    Cons x rest -> case k of {
      Z -> Cons Struck (strike p (pred p) rest);
      S j -> Cons x (strike p j rest)
    }
  };
  pred n = case n of { S m -> m };

  sieve xs = case xs of {
    Cons x rest -> case x of {
      Struck -> sieve rest;
      S m -> Cons x (sieve (strike x m rest))
    }
  };

  take n xs = case n of {
    Z -> Nil;
    S m -> case xs of { Cons x rest -> Cons x (take m rest) }
  };
  two = S (S Z)
in take (S (S (S (S two)))) (sieve (from two))
