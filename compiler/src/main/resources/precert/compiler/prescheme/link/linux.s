| The runtime of an ELF file. HEAP is the linker's. The program follows it.
start:
        lea     (HEAP).l,%a0
        move.l  %sp,4(%a0)              | where Linux left argc and argv
