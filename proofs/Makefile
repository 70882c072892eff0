# `make` builds every theory; `make theories/Theorem.vo` builds one and all that it needs.
FOLDERS := $(shell find theories -type d)
THEORIES := $(sort $(shell find theories -name '*.v'))

all: Makefile.coq
	@$(MAKE) --no-print-directory -f Makefile.coq all

%.vo: Makefile.coq FORCE
	@$(MAKE) --no-print-directory -f Makefile.coq $@

clean: Makefile.coq
	@$(MAKE) --no-print-directory -f Makefile.coq cleanall
	rm -f Makefile.coq Makefile.coq.conf

# A folder is newer when a file has come or gone.
Makefile.coq: _CoqProject $(FOLDERS)
	@coq_makefile -f _CoqProject $(THEORIES) -o $@

.PHONY: all clean FORCE
