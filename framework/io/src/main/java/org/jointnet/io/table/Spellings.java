package org.jointnet.io.table;

import java.text.Normalizer;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.notice.Notice;

/** Labels that differ only in letter case or spacing are one label, spelt as it most often is. */
final class Spellings {
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

  /** Genotypes, such as AA, Aa and aa, in which letter case is the very difference. */
  private static final Pattern GENOTYPE = Pattern.compile("(?i)(([a-z])[/|]?\\2){1,8}");

  private final Map<String, String> chosen = new HashMap<>();

  Spellings(Stream<String> labels, Consumer<Notice> notes) {
    Map<String, Long> counts =
        labels.collect(
            Collectors.groupingBy(label -> label, LinkedHashMap::new, Collectors.counting()));
    Map<String, List<String>> variants =
        counts.keySet().stream()
            .collect(
                Collectors.groupingBy(Spellings::key, LinkedHashMap::new, Collectors.toList()));
    int merged = 0;
    for (List<String> spellings : variants.values()) {
      if (spellings.size() > 1 && GENOTYPE.matcher(spellings.get(0)).matches()) {
        throw new InputException(
            "The labels '"
                + String.join("', '", spellings)
                + "' differ only in letter case. If they are different, as genotypes are, give"
                + " --exact-labels; if not, spell them alike.");
      }
      String commonest =
          Collections.max(
              spellings, Comparator.comparingLong(label -> counts.getOrDefault(label, 0L)));
      spellings.forEach(label -> chosen.put(label, commonest));
      if (spellings.size() > 1 && merged++ < 5) {
        notes.accept(
            Notice.note("labels-merged", "The labels {labels} were taken as one: '{label}'.")
                .with("labels", spellings)
                .with("label", commonest)
                .withRemedy(
                    "--exact-labels keeps them apart.",
                    "TableReader.withExactLabels keeps them apart."));
      }
    }
    if (merged > 5) {
      notes.accept(
          Notice.note(
                  "more-labels-merged",
                  "{labels} more labels were merged with others that differ only in letter case or"
                      + " spacing.")
              .with("labels", merged - 5));
    }
  }

  static String key(String label) {
    return Normalizer.normalize(SPACES.matcher(label).replaceAll(" "), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  String of(String label) {
    return chosen.getOrDefault(label, label);
  }
}
