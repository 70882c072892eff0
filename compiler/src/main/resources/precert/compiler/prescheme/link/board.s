| The runtime of a ROM. HEAP, HEAP_END and TOP are the linker's. The program follows it.
start:
        move.w  #0x2700,%sr
        lea     (HEAP).l,%a0
        moveq   #7,%d0                  | the console's 32 bytes
clear:
        clr.l   (%a0)+
        dbf     %d0,clear
        bra.s   enter
system:
        stop    #0x2700
        bra.s   system
exception:
        move.l  #134,(HEAP).l
        bra.s   enter
        .long   HEAP_END
overflow:
        move.l  #139,%d1
        lea     (HEAP).l,%a0
        tst.l   (%a0)
        bne.s   system                  | the report of a fault has itself overflowed
        move.l  %d1,(%a0)
enter:
        lea     (TOP).l,%sp
