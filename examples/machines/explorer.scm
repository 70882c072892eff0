;;; Explores the Mandelbrot set on a Mega Drive. The pad's arrows move, A zooms in, B zooms out, and
;;; Start stops.

;;; The video processor

(define video-data #xC00000)
(define video-control #xC00004)
(define plane #xC000)
(define columns 40)
(define rows 28)

(define (set-register! number value)
  (device-half-set! video-control (+ #x8000 (* 256 number) value)))

;; What is written to video-data next goes there, and on from there.
(define (seek-video! at)
  (device-word-set! video-control (+ #x40000000 (shift-left (low-bits at 14) 16) (quotient at #x4000))))
(define (seek-colours!) (device-word-set! video-control (shift-left 3 30)))
(define (seek-scrolling!) (device-word-set! video-control #x40000010))

(define (clear! words)
  (do ((i 0 (+ i 1))) ((= i words) 0) (device-word-set! video-data 0)))

;; Each of the three has eight levels.
(define (put-colour! red green blue)
  (device-half-set! video-data (+ (* 2 red) (* 32 green) (* 512 blue))))

;; Every cell of the screen has a tile of its own. Tile 0 stays blank.
(define (tile column row) (+ 1 column (* columns row)))

(define (start-video!)
  (device-half-ref video-control)       ; forgets half a command
  (do ((number 0 (+ number 1))) ((= number 19)) (set-register! number 0))
  (set-register! 0 #x04)
  (set-register! 1 #x04)
  (set-register! 2 (quotient plane #x400))
  (set-register! 4 #x07)                ; the other plane, the sprites and the scrolling are
  (set-register! 5 #x6C)                ; in blank memory
  (set-register! 13 #x37)
  (set-register! 12 #x81)               ; 40 cells across
  (set-register! 15 2)                  ; each write moves on by two bytes
  (set-register! 16 #x01)               ; a plane is 64 cells by 32
  (seek-video! 0)
  (clear! #x4000)
  (seek-scrolling!)
  (clear! 20)
  (seek-colours!)
  (put-colour! 0 0 0)
  (do ((i 1 (+ i 1))) ((= i 8)) (put-colour! (max 0 (* 2 (- i 4))) (- i 1) (min 7 (+ i 1))))
  (do ((i 0 (+ i 1))) ((= i 8)) (put-colour! 7 (- 7 (quotient (* 2 i) 3)) (max 0 (- 6 (* 2 i)))))
  (do ((row 0 (+ row 1))) ((= row rows))
    (seek-video! (+ plane (* 128 row)))
    (do ((column 0 (+ column 1))) ((= column columns))
      (device-half-set! video-data (tile column row))))
  (set-register! 1 #x44))               ; shows the picture

;;; The pad

(define pad-data #xA10003)
(define pad-control #xA10009)
(define pad-select #x40)
(define up 1)
(define down 2)
(define left 4)
(define right 8)
(define button-b 16)
(define button-a 64)
(define start 128)

;; A button that is down reads as 0. The first read gives the lines time to settle.
(define (read-lines select)
  (device-byte-set! pad-data select)
  (device-byte-ref pad-data)
  (bitwise-not (device-byte-ref pad-data)))

(define *held* 0)

;; The buttons that have gone down since the last time.
(define (presses)
  (let* ((first (bitwise-and #x3F (read-lines pad-select)))
         (held (+ first (* 4 (bitwise-and #x30 (read-lines 0)))))
         (new (bitwise-and held (bitwise-not *held*))))
    (set! *held* held)
    new))

;;; The set, in fixed point

(define point 12)
(define one (shift-left 1 point))
(define most-steps 32)

(define (colour cx cy)
  (let loop ((x cx) (y cy) (steps 0))
    (let ((xx (arithmetic-shift-right (* x x) point))
          (yy (arithmetic-shift-right (* y y) point)))
      (cond ((> (+ xx yy) (* 4 one)) (min 15 (+ 1 steps)))
            ((= steps most-steps) 0)
            (else (loop (+ (- xx yy) cx)
                        (+ (arithmetic-shift-right (* x y) (- point 1)) cy)
                        (+ steps 1)))))))

;; A tile is four dots by four, each of four pixels, and a pixel takes four bits.
(define (draw-tile! x y step)
  (do ((j 0 (+ j 1))) ((= j 4) 0)
    (do ((i 0 (+ i 1))
         (line 0 (+ (shift-left line 8) (* #x11 (colour (+ x (* i step)) (+ y (* j step)))))))
        ((= i 4)
         (device-word-set! video-data line)
         (device-word-set! video-data line)))))

;; Draws until a button goes down, and gives that.
(define (show x y step)
  (let loop ((cell 0))
    (let ((pressed (presses)))
      (cond ((not (= 0 pressed)) pressed)
            ((= cell (* columns rows)) (loop cell))
            (else
             (let ((column (remainder cell columns)) (row (quotient cell columns)))
               (seek-video! (* 32 (tile column row)))
               (draw-tile! (+ x (* step (- (* 4 column) (* 2 columns))))
                           (+ y (* step (- (* 4 row) (* 2 rows))))
                           step))
             (loop (+ cell 1)))))))

(define (within-reach n) (max (* -2 one) (min n (* 2 one))))

(define (explore x y step)
  (let* ((pressed (show x y step))
         (if-pressed (lambda (button n) (if (= 0 (bitwise-and pressed button)) 0 n)))
         (stride (* 32 step)))
    (if (= 0 (if-pressed start 1))
        (explore (within-reach (- (+ x (if-pressed right stride)) (if-pressed left stride)))
                 (within-reach (- (+ y (if-pressed down stride)) (if-pressed up stride)))
                 (min 96 (- (+ step (if-pressed button-b step)) (if-pressed button-a (quotient step 2)))))
        0)))

(device-byte-set! pad-control pad-select)
(start-video!)
(explore (quotient (* -5 one) 8) 0 96)
