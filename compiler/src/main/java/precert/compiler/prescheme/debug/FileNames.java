package precert.compiler.prescheme.debug;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.StringUtils;

/** The names by which a debugger knows the sources. */
final class FileNames {
  private FileNames() {}

  /**
   * Drops the folder that holds all the sources, so that an executable does not depend on where
   * they lay. The first name is the prelude's, and stays.
   */
  static List<String> withoutCommonFolder(List<String> files) {
    String[] sources =
        files.stream().skip(1).map(name -> name.replace('\\', '/')).toArray(String[]::new);
    int folderEnd = StringUtils.getCommonPrefix(sources).lastIndexOf('/') + 1;
    List<String> names = new ArrayList<>(files.subList(0, 1));
    for (String source : sources) {
      names.add(source.substring(folderEnd));
    }
    return names;
  }
}
