package precert.tests.generate;

import java.util.ArrayList;
import java.util.List;

/**
 * Patterns for the uses of standard procedures, by type. {@link Expressions#fill} says what each
 * hole stands for. A pattern that is listed twice is chosen twice as often.
 */
final class Phrases {
  record Phrase(Effects needs, String pattern) {}

  private static final List<Phrase> INT =
      table(
          """
          (+ $i $i) | (+ $i $i) | (- $i $i) | (- $i $i) | (* $i $i) | ($o $i $i) | ($o $i $i)
          (+ $i $k) | (- $i $k) | (- $k $i) | (* $i $k) | (* $k $i) | ($o $i $k) | ($o $k $i)
          (+ $i $i $i) | (* $i $k $i) | (bitwise-xor $i $i $i) | (bitwise-and $i $k $i)
          (bitwise-ior $i $i $k) | (min $i $i $i) | (max $i $k $i) | (+ $i) | (* $i) | (min $i)
          (- $i) | (abs $i) | (bitwise-not $i) | (+ (+ $i $k) $k) | (+ $k (+ $i $i))
          (* $k (+ $i $k)) | (+ (* $1 $k) (* $1 $k)) | (- (+ $1 $i) $1) | ($o $1 $1)
          (+ (* $1 $2) $i) | (* (+ $1 $2) (- $1 $2)) | (+ ($o $1 $2) ($o $1 $2))
          ($q $i $d) | ($q $i $d) | ($q $i $d) | ($q $i (bitwise-ior 1 $i))
          ($q $i (+ 1 (low-bits $i $m))) | (if (zero? $1) $i ($q $i $1))
          (+ (quotient $1 $D) (remainder $1 $D)) | (quotient (* $i $D) $D)
          ($h $i $n) | ($h $i $n) | ($h $i $n) | ($h ($h $i $n) $n) | ($h $i (low-bits $i 5))
          ($h $k (low-bits $i 6)) | ($h $i (remainder $i 40)) | ($o $i ($h $i $i))
          (bitwise-and ($h $i $n) $k) | (low-bits (+ $i $i) 16) | (low-bits (* $i $i) 8)
          (* (low-bits $i 16) (low-bits $i 16)) | (* (low-bits $i 15) $k)
          ($q (low-bits $i 16) (+ 1 (low-bits $i 8))) | ($q (low-bits $i $m) $d)
          (bitwise-ior (shift-left $1 5) (logical-shift-right $1 27))
          (arithmetic-shift-right (shift-left $i 16) 16) | (arithmetic-shift-right (shift-left $i 24) 24)
          (if $b 1 0) | (if $b -1 0) | (if ($r $1 $2) $1 $2) | (if ($r $1 $K) $K $1)
          (cond ((< $1 $2) $i) ((= $1 $2) $i) (else $i))
          (if ($r $1 $2) (if ($r $1 $2) $i $i) (if ($r $2 $1) $i $i))
          (if ($r $1 $K) (if ($r $1 $K) $i $i) $i) | (if (= $1 $K) (+ $1 $i) $1)
          (let ((q (- $i $i))) (if ($r q 0) q $i)) | (let ((q $b)) (+ (if q $i $k) (if q $k $i)))
          (char->integer $c) | (char->ascii $c) | (string-length $s)
          (vector-ref $a $x) | (vector-ref $a $x) | (vector-ref $v $X) | (vector-ref $v $X)
          (vector-ref $v $X) | (vector-ref $v $X) | (vector-ref (addr+ $v $x) $x)
          (vector-byte-ref $a $y) | (vector-byte-ref $v $y) | (vector-ref (addr+ $a 15) (- $x))
          (vector-ref far (+ 8184 $X)) | (vector-byte-ref far (+ 32736 $y))
          (if (<= 0 $1 47) (vector-ref $v $1) $i) | (vector-ref (string->addr $s) 0)
          (vector-byte-ref (string->addr $s) (low-bits $i 2))
          (addr- (addr+ $A $x) (addr+ $A $x))
          (- (addr->integer (addr+ $A $x)) (addr->integer $A))
          """,
          """
          (begin (set! $G $i) $G) | (+ $G (begin (set! $G $i) $G)) | ($o $G (begin $e $G))
          (let ((q $G)) $e (- q $G)) | (- $G (begin (set! $G (+ $G 1)) $i))
          (let ((q (vector-ref $A $Z))) (vector-set! $a $x $i) (+ q (vector-ref $A $Z)))
          (+ (vector-ref $A $Z) (begin (vector-byte-set! $A $y $i) (vector-ref $A $Z)))
          (begin (vector-set! $A $Z $i) $e (vector-ref $A $Z))
          (+ $i (vector-set! $a $x $i)) | (* 0 (begin $e $i))
          """,
          """
          (+ (write-int $i) $i) | ($o $i (begin (write-char $c) $i))
          (char->integer (read-char)) | (char->integer (read-char))
          (+ $G (write $s) $G) | (if $z (exit *hash*) $i) | (if $z (err $i $s) $i)
          (read-image $a (low-bits $i 1) (current-input-port))
          """);

  private static final List<Phrase> BOOL =
      table(
          """
          ($r $i $i) | ($r $i $i) | ($r $i $i) | ($r $i $k) | ($r $i $k) | ($r $k $i) | ($r $1 $2)
          ($r $i $i $i) | ($r $k $i $k) | ($r $i 0) | ($r (+ $1 $k) $1) | ($r (- $1 $2) 0)
          (zero? $i) | (positive? $i) | (negative? $i) | (even? $i) | (odd? $i) | (odd? $i)
          (zero? (bitwise-and $i $k)) | (= (low-bits $i 2) 1) | ($r (vector-byte-ref $a $y) $k)
          (not $b) | (not $b) | (and $b $b) | (or $b $b) | (and $b $b $b) | (or $b $b $b)
          (and $b) | (or $b) | (if $b $b $b) | (cond ($b) ($b $b) (else $b))
          (and ($r $1 $2) ($r $1 $2)) | (or ($r $1 $K) ($r $1 $K)) | (and ($r $1 $k) ($r $1 $k))
          (let ((q $b)) (if $b q (not q))) | (char$r? $c $c) | (char$r $c $c) | (eof-object? $c)
          (addr$r (addr+ $A $x) (addr+ $A $x)) | (addr= $a $a) | (null-port? $p)
          (addr$r (integer->addr $i) (integer->addr $i))
          """,
          "(begin $e $b) | ($r $G (begin (set! $G $i) $G))",
          "(zero? (write-char $c)) | (char=? (peek-char) (read-char))");

  private static final List<Phrase> CHR =
      table(
          """
          (integer->char (+ 97 (low-bits $i 3))) | (ascii->char (+ 32 (modulo $i 95)))
          (integer->char $i) | (string-ref $s (low-bits $i 2)) | (string-ref $s 3)
          """,
          "",
          """
          (read-char) | (peek-char) | (read-char (current-input-port))
          (peek-char (current-input-port))
          """);

  private static final List<Phrase> STRING =
      table("(addr->string text) | (addr->string (string->addr $s)) | (if $b $s $s)", "", "");

  private static final List<Phrase> PORT =
      table("(integer->port (port->integer $p)) | (if $b $p (current-error-port))", "", "");

  private static final List<Phrase> ADDR =
      table(
          """
          (addr+ $v $x) | (addr+ $v $x) | (addr+ (addr+ $v $x) $x) | (addr+ $a 0) | (if $b $a $a)
          (addr+ (addr+ $v 32) (- $x)) | (integer->addr (addr->integer $a))
          (integer->addr (+ (addr->integer $v) (* bytes-per-word $x)))
          """,
          "",
          "(make-vector (+ 16 $x))");

  private static final List<Phrase> IGNORED =
      table(
          "$i",
          """
          (set! *hash* (+ $i (* *hash* 31))) | (set! *hash* (+ $i (* *hash* 31)))
          (set! *hash* (+ $i (* *hash* 31))) | (set! $G $i) | (set! $G (+ $G 1)) | (set! $G ($o $G $i))
          (set! $G (- $G $k)) | (vector-set! $a $x $i) | (vector-set! $v $X $i) | (vector-set! $v $X $i)
          (vector-set! $v $X $k) | (vector-set! $A $Z ($o (vector-ref $A $Z) $i))
          (vector-set! $v $X (vector-ref $v $X)) | (vector-set! (addr+ $v $x) $x $i)
          (vector-byte-set! $a $y $i) | (vector-byte-set! $v $y (vector-byte-ref $a $y))
          (vector-set! far (+ 8184 $X) $i) | (vector-byte-set! text (low-bits $i 3) (+ 65 $x))
          (when $b $e) | (when $b $e $e) | (unless $b $e) | (if $b $e) | (cond ($b $e) ($b $e $e))
          (case (low-bits $i 2) ((0) $e) ((1) $e) ((2) $e))
          """,
          """
          (write-int $i) | (write-int $i $p) | (write-integer $i) | (write-char $c) | (write-char $c $p)
          (write $s) | (write $s $p) | (write-string $s) | (newline) | (newline $p)
          (begin (write-int $i) (newline)) | (if $z (force-output) (force-output $p))
          (write-image $a (low-bits $i 1) $p) | (when $z (write-int *hash*) (exit $i))
          """);

  private Phrases() {}

  static List<Phrase> of(Type type) {
    return switch (type) {
      case INT -> INT;
      case BOOL -> BOOL;
      case CHR -> CHR;
      case STRING -> STRING;
      case PORT -> PORT;
      case ADDR -> ADDR;
      case IGNORED -> IGNORED;
      default -> List.of();
    };
  }

  private static List<Phrase> table(String reads, String stores, String ports) {
    List<Phrase> phrases = new ArrayList<>();
    add(phrases, Effects.READS, reads);
    add(phrases, Effects.STORES, stores);
    add(phrases, Effects.PORTS, ports);
    return List.copyOf(phrases);
  }

  private static void add(List<Phrase> phrases, Effects needs, String patterns) {
    for (String pattern : patterns.split("[|\n]", -1)) {
      if (!pattern.isBlank()) {
        phrases.add(new Phrase(needs, pattern.strip()));
      }
    }
  }
}
