| The runtime of a TOS program. HEAP, HEAP_END and TOP are the linker's. The program follows it.
start:
        movea.l 4(%sp),%a5              | the basepage
        lea     (TOP).l,%sp
        lea     (HEAP).l,%a0
        move.l  %a5,4(%a0)
        cmpa.l  36(%a5),%a5             | Hatari's stand-in for TOS makes a program its own parent,
        bne.s   shrink                  | and keeps the supervisor's stack in the program's memory
        clr.l   -(%sp)
        move.w  #0x20,-(%sp)            | Super
        trap    #1
shrink:
        move.l  #TOP,%d0
        sub.l   %a5,%d0
        addq.l  #8,%d0
        move.l  %d0,-(%sp)
        move.l  %a5,-(%sp)
        move.l  #0x4A0000,-(%sp)        | Mshrink
        trap    #1
        bra.s   enter
system:                                 | d0-d3 are the 16 bytes that GEMDOS finds on the stack
        cmpi.l  #1,%d0
        beq.s   exit
        movem.l %d1-%d2/%a0-%a2,-(%sp)
        movem.l %d0-%d3,-(%sp)
        trap    #1
        lea     16(%sp),%sp
        movem.l (%sp)+,%d1-%d2/%a0-%a2
        rts
exit:
        andi.w  #255,%d1
        move.w  %d1,-(%sp)
        move.w  #0x4C,-(%sp)            | Pterm
        trap    #1
        .long   HEAP_END
overflow:
        move.l  #139,%d1
        lea     (HEAP).l,%a0
        tst.l   (%a0)
        bne.s   exit                    | the report of a fault has itself overflowed
        move.l  %d1,(%a0)
enter:
        lea     (TOP).l,%sp
