| The runtime of a hunk file. HEAP, HEAP_END and TOP are the linker's. The program follows it.
| The two words at TOP hold the shell's stack pointer and dos.library's base.
start:
        movem.l %d2-%d7/%a2-%a6,-(%sp)
        lea     (HEAP).l,%a2
        movea.l %a2,%a1
        move.w  #799,%d1                | the ports' 3200 bytes
clear:
        clr.l   (%a1)+
        dbf     %d1,clear
        movem.l %d0/%a0,4(%a2)          | the command line's length and address
        lea     (TOP).l,%a2
        move.l  %sp,(%a2)+
        movea.l (4).w,%a6
        lea     name(%pc),%a1
        moveq   #0,%d0
        jsr     -552(%a6)               | OpenLibrary
        move.l  %d0,(%a2)
        bne.s   enter
        moveq   #20,%d0
        bra.s   leave
system:                                 | calls dos.library at offset d0, on the shell's stack
        cmpi.l  #1,%d0
        beq.s   exit
        movem.l %d1-%d3/%a0-%a2/%a6,-(%sp)
        movea.l %sp,%a2
        lea     (TOP).l,%a0
        movea.l (%a0)+,%sp
        movea.l (%a0),%a6
        jsr     0(%a6,%d0.l)
        movea.l %a2,%sp
        movem.l (%sp)+,%d1-%d3/%a0-%a2/%a6
        rts
exit:
        moveq   #0,%d2
        move.b  %d1,%d2
        lea     (TOP).l,%a0
        movea.l (%a0)+,%sp
        movea.l (%a0),%a1
        movea.l (4).w,%a6
        jsr     -414(%a6)               | CloseLibrary
        move.l  %d2,%d0
leave:
        movem.l (%sp)+,%d2-%d7/%a2-%a6
        rts
name:
        .asciz  "dos.library"
        .long   HEAP_END
overflow:
        move.l  #139,%d1
        lea     (HEAP).l,%a0
        tst.l   (%a0)
        bne.s   exit                    | the report of a fault has itself overflowed
        move.l  %d1,(%a0)
enter:
        lea     (TOP).l,%sp
