/**
 * The trusted checker. {@link precert.checker.Checker} accepts a certificate only when its
 * language's check has returned, and {@code PreScheme} returns only after every link of the chain,
 * from the source text to the executable's bytes. Each link starts from what the one before
 * computed, never from the certificate's copy of it. Any exception, running out of stack or memory
 * included, is a rejection. Each file is read once, so the bytes whose digest is compared are the
 * bytes judged.
 */
@NullMarked
package precert.checker;

import org.jspecify.annotations.NullMarked;
