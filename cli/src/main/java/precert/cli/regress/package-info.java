/**
 * {@code precert regress}. A {@code Tree} lists the subjects, an {@code Examiner} finds what each
 * is today, and a {@code Result} compares that with its entry in the {@code Baseline}. Internal.
 */
@NullMarked
package precert.cli.regress;

import org.jspecify.annotations.NullMarked;
