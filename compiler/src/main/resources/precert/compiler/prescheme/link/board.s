| The runtime of a ROM. HEAP, HEAP_END and TOP are the linker's. The program follows it.
| Reset leads to vectors if RAM lies at address 0, and otherwise to start.
vectors:
        movea.w #8,%a0
        lea     exception(%pc),%a1
        moveq   #61,%d0
fill:
        move.l  %a1,(%a0)+
        dbf     %d0,fill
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
        move.l  #139,(HEAP).l
enter:
        lea     (TOP).l,%sp
