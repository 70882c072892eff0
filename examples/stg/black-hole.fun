-- Each of the two values needs the other, so the run stops with status 70.
letrec
  not b = case b of { True -> False; False -> True };
  liar = not honest;
  honest = not liar
in liar
