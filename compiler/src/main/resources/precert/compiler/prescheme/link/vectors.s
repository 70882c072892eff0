| Where RAM lies at address 0, this stands before board.s and puts the vectors there.
vectors:
        movea.w #8,%a0
        lea     exception(%pc),%a1
        moveq   #61,%d0
fill:
        move.l  %a1,(%a0)+
        dbf     %d0,fill
