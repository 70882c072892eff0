| d0 := d0 * d1. Destroys d1, d2 and a0.
multiply:
        move.l  %d0,%d2
        swap    %d2
        tst.w   %d2
        bne.s   left_wide
        swap    %d1
        tst.w   %d1
        bne.s   right_wide
        swap    %d1
        mulu.w  %d1,%d0
        rts
right_wide:
        move.w  %d0,%d2
        muls.w  %d1,%d2                 | only the low half of a cross product counts
combine:
        swap    %d1
        mulu.w  %d1,%d0
        swap    %d2
        clr.w   %d2
        add.l   %d2,%d0
        rts
left_wide:
        muls.w  %d1,%d2
        swap    %d1
        tst.w   %d1
        beq.s   combine
        movea.w %d2,%a0
        move.w  %d0,%d2
        muls.w  %d1,%d2
        add.w   %a0,%d2
        swap    %d1
        mulu.w  %d1,%d0
        swap    %d2
        clr.w   %d2
        add.l   %d2,%d0
        rts
