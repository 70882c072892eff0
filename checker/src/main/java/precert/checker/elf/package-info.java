/**
 * The link <i>executable</i>: what the loader will do. Only the ELF header and the program headers
 * reach the loader, and each of their fields that could change the image is pinned. The two
 * segments share no page, so the text is the file's bytes and is never written, and cells and heap
 * start as zeros and overlap neither the text nor each other. The runtime's bytes are compared with
 * the checker's own copy, and each string's with the program's. Internal.
 */
@NullMarked
package precert.checker.elf;

import org.jspecify.annotations.NullMarked;
