| d0, d1 := the quotient and remainder of d0 by d1, which is not 0. Destroys d2, a0 and a1.
divide:
        tst.l   %d0
        bmi.s   negative_dividend
natural_dividend:
        move.l  %d1,%d2
        bmi.s   negative_divisor
natural:                                | both are at most 2^31, and d2 = d1
        swap    %d2
        tst.w   %d2
        bne.s   wide_divisor
        divu.w  %d1,%d0
        bvs.s   wide_quotient
        swap    %d0
        move.w  %d0,%d1
        clr.w   %d0
        swap    %d0
        rts
wide_quotient:                          | long division in two halves
        move.w  %d0,%d2
        clr.w   %d0
        swap    %d0
        divu.w  %d1,%d0
        swap    %d2
        move.w  %d0,%d2
        swap    %d2
        move.w  %d2,%d0
        divu.w  %d1,%d0
        move.w  %d0,%d2
        swap    %d0
        move.w  %d0,%d1
        move.l  %d2,%d0
        rts
negative_dividend:
        neg.l   %d0
        bsr.s   natural_dividend
        neg.l   %d0
        neg.l   %d1
        rts
negative_divisor:
        neg.l   %d1
        move.l  %d1,%d2
        bsr.s   natural
        neg.l   %d0
        rts
zero_quotient:
        move.l  %d0,%d1
        moveq   #0,%d0
        rts
wide_divisor:                           | scale both down; the estimate is at most 1 too high
        cmp.l   %d1,%d0
        bcs.s   zero_quotient
        movea.l %d0,%a0
        movea.l %d1,%a1
        cmpi.w  #0x100,%d2
        bcs.s   scale_by_four
        lsr.l   #8,%d0
        lsr.l   #8,%d1
        lsr.w   #8,%d2
scale_by_four:
        cmpi.w  #8,%d2
        bcs.s   scale_by_one
        lsr.l   #4,%d0
        lsr.l   #4,%d1
        lsr.w   #4,%d2
        beq.s   estimate
scale_by_one:
        lsr.l   #1,%d0
        lsr.l   #1,%d1
        lsr.w   #1,%d2
        bne.s   scale_by_one
estimate:
        divu.w  %d1,%d0
        moveq   #0,%d2
        move.w  %d0,%d2
        move.l  %a1,%d1
        move.w  %d1,%d0
        mulu.w  %d2,%d0
        swap    %d1
        mulu.w  %d2,%d1
        swap    %d1
        clr.w   %d1
        add.l   %d1,%d0
        move.l  %a0,%d1
        sub.l   %d0,%d1
        bcc.s   exact
        subq.l  #1,%d2
        add.l   %a1,%d1
exact:
        move.l  %d2,%d0
        rts
