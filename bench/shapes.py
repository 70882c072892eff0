"""Programs that grow in one direction. Each function gives the text and the number it prints.

They start from (read-char), which is -1 on empty input, so that nothing folds to a constant.
"""


def word(n):
    return (n + 2**31) % 2**32 - 2**31


def long_procedure(size):
    """One procedure of many statements, each with a branch."""
    lines = ["(define cells (make-vector 8))", "(define (work x)"]
    cells, x = [0] * 8, -1
    for n in range(size):
        to, source = n % 8, (n + 3) % 8
        lines.append(f"  (vector-set! cells {to} (let ((y (vector-ref cells {source})))"
                     f" (if (odd? y) (+ y x {n}) (- {n} y))))")
        y = cells[source]
        cells[to] = word(y + x + n if y % 2 else n - y)
    lines += ["  (vector-ref cells 0))", "(write-int (work (char->integer (read-char))))"]
    return "\n".join(lines), cells[0]


def deep_nesting(size):
    """Bindings and conditionals, each inside the last."""
    lines = ["(define (work x0)"]
    x, answer = -1, None
    for n in range(size):
        lines.append(f"(let ((x{n + 1} (bitwise-xor (* x{n} 3) {n})))"
                     f" (if (= x{n + 1} 1000003) {n}")
        x = word(x * 3) ^ n
        if x == 1000003 and answer is None:
            answer = n
    lines += [f"x{size}" + "))" * size + ")", "(write-int (work (char->integer (read-char))))"]
    return "\n".join(lines), x if answer is None else answer


def many_globals(size):
    """Mutable variables, each with a procedure that assigns it."""
    lines = ["(define *g0* (char->integer (read-char)))"]
    values = [-1]
    for n in range(1, size + 1):
        lines.append(f"(define *g{n}* (+ *g{n - 1}* {n}))"
                     f" (define (bump{n}) (set! *g{n}* (+ *g{n}* *g{n // 2}*)))")
        values.append(word(values[-1] + n))
    for n in range(1, size + 1):
        lines.append(f"(bump{n}) (bump{n})")
        values[n] = word(values[n] + 2 * values[n // 2])
    lines.append(f"(write-int *g{size}*)")
    return "\n".join(lines), values[size]


SHAPES = {"one long procedure": long_procedure, "deep nesting": deep_nesting,
          "many globals": many_globals}
