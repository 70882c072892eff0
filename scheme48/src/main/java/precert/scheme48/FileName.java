package precert.scheme48;

/**
 * A file that a {@code files} clause names.
 *
 * @param configuration the index, from 0, of the configuration file that holds the clause
 * @param path relative to the directory of that configuration file
 * @param place where it is first named
 */
public record FileName(int configuration, String path, Place place) {}
