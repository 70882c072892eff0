/**
 * The trusted checker. {@link precert.checker.Checker} accepts a certificate only when its
 * language's links have returned, and {@code PreScheme} returns only after every link of the chain,
 * from the source text to the executable's bytes. Each link starts from what the one before
 * computed, never from the certificate's copy of it. Any exception, running out of stack or memory
 * included, is a rejection. The bytes whose digest is compared are the bytes judged.
 *
 * <p>The certificate is evidence for a claim, and does not choose it. The language comes from the
 * user's {@link precert.checker.Pins} or the sources' names, the dialect and the files that it
 * loads from the sources' text, and the target from the pins or the executable's format. An
 * acceptance states whatever else the promise depends on: the format's version, which the pins may
 * bound, the heap, the stack and the files read.
 */
@NullMarked
package precert.checker;

import org.jspecify.annotations.NullMarked;
