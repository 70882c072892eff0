;;; The smallest program. The value of the last form is the exit status.

(write "Hello, world!")
(newline)
0
