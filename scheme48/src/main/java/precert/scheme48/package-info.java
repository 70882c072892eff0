/**
 * The meaning of Scheme 48's dialect of PreScheme. This package is trusted: compiler and checker
 * both call it, and the certificate speaks of the program that it makes.
 *
 * <p>The {@link precert.scheme48.Reader} makes data of text, and a {@link
 * precert.scheme48.Configuration} loads each structure that the program opens. To load one, the
 * {@link precert.scheme48.Expander} turns its forms into nodes whose names are resolved, and the
 * {@link precert.scheme48.Evaluator} runs them. What {@code main} then reaches is written out as an
 * ordinary program: its data by {@link precert.scheme48.Survivors} and its code by {@link
 * precert.scheme48.Residual}. The built-in structures are Scheme, among this package's resources.
 *
 * <p>The result depends on the texts alone. Nothing here opens a file, and every loop spends from
 * one {@link precert.scheme48.Budget}.
 */
@NullMarked
package precert.scheme48;

import org.jspecify.annotations.NullMarked;
