package org.jointnet.api.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where some rows came from: in words for a message, and as a number that their copies share. */
final class Places implements Serializable {
  private static final long serialVersionUID = 1L;

  /** One for all rows, or one for each. */
  private final List<String> origins;

  private final int[] numbers;
  private final int[] originals;

  private Places(List<String> origins, int[] numbers, int[] originals) {
    this.origins = origins;
    this.numbers = numbers;
    this.originals = originals;
  }

  static Places counted(String words, int size) {
    int[] numbers = IntStream.rangeClosed(1, size).toArray();
    return new Places(List.of(words), numbers, IntStream.range(0, size).toArray());
  }

  static Places stacked(List<Places> parts) {
    IntStream.Builder originals = IntStream.builder();
    int next = 0;
    for (Places part : parts) {
      for (int original : part.originals) {
        originals.add(next + original);
      }
      next += Arrays.stream(part.originals).max().orElse(-1) + 1;
    }
    return new Places(
        parts.stream()
            .flatMap(part -> IntStream.range(0, part.size()).mapToObj(part::origin))
            .toList(),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.numbers)).toArray(),
        originals.build().toArray());
  }

  Places called(String words, int[] rowNumbers) {
    return new Places(List.of(words), rowNumbers.clone(), originals);
  }

  Places renumbered() {
    return new Places(origins, numbers, IntStream.range(0, size()).toArray());
  }

  Places select(int[] rows) {
    return new Places(
        origins.size() == 1 ? origins : Arrays.stream(rows).mapToObj(origins::get).toList(),
        picked(numbers, rows),
        picked(originals, rows));
  }

  private static int[] picked(int[] all, int[] rows) {
    int[] picked = new int[rows.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = all[rows[i]];
    }
    return picked;
  }

  int size() {
    return numbers.length;
  }

  int original(int row) {
    return originals[row];
  }

  private String origin(int row) {
    return origins.get(origins.size() == 1 ? 0 : row);
  }

  String words(int row) {
    return origin(row) + " " + numbers[row];
  }
}
