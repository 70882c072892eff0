# Builds the proved checker. bin/precert-proved runs this in a copy of the folder proofs.
# Each module comes after those that it uses.
MODULES := refusal numbers datum spelling json first_term claims certificate listing verdict linux main
OCAMLOPT := ocamlfind ocamlopt -package yojson,unix

checker: proved.cmx $(MODULES:=.ml)
	$(OCAMLOPT) -linkpkg -w +a-4-40-41-42-44-45-70 $^ -o $@

proved.cmx: Extraction.v ../theories/Accept.vo
	coqc -Q ../theories Precert Extraction.v
	$(OCAMLOPT) -w -a -inline 100 -c proved.mli proved.ml

../theories/Accept.vo: FORCE
	$(MAKE) -C .. theories/Accept.vo

.PHONY: FORCE
