package org.jointnet.launcher;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines up the cells of a small table for the terminal. */
final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  TextTable add(Object... cells) {
    rows.add(Arrays.stream(cells).map(String::valueOf).toList());
    return this;
  }

  List<String> lines() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    rows.forEach(
        row ->
            IntStream.range(0, row.size())
                .forEach(c -> widths[c] = Math.max(widths[c], row.get(c).length())));
    return rows.stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(c -> "  " + row.get(c) + " ".repeat(widths[c] - row.get(c).length()))
                    .collect(Collectors.joining())
                    .stripTrailing())
        .toList();
  }
}
