package org.jointnet.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Puts the words of a file in the place of {@code --options=FILE}, so that no shell sees them. Each
 * line is one word, with \n for a line break and \\ for a backslash.
 */
final class OptionsFile {
  private static final String FLAG = "--options=";
  private static final Pattern ESCAPE = Pattern.compile("\\\\([nr\\\\])");

  private OptionsFile() {}

  static String[] expanded(String[] words) throws IOException {
    List<String> all = new ArrayList<>();
    for (String word : words) {
      if (word.startsWith(FLAG)) {
        Files.readAllLines(Path.of(word.substring(FLAG.length()))).stream()
            .filter(line -> !line.isEmpty())
            .map(OptionsFile::unescaped)
            .forEach(all::add);
      } else {
        all.add(word);
      }
    }
    return all.toArray(String[]::new);
  }

  static String unescaped(String line) {
    return ESCAPE
        .matcher(line)
        .replaceAll(
            found ->
                found.group(1).equals("n") ? "\n" : found.group(1).equals("r") ? "\r" : "\\\\");
  }
}
