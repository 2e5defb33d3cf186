package org.jointnet.plugin.mixed;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Scaling;
import org.jointnet.api.result.Table;

/**
 * The loss of Lee and Hastie, term by term from a fit's tables, for one group of rows in their own
 * units.
 */
final class WrittenOut {
  private final Fit fit;
  private final Group rows;
  private final int group;

  /** A row of blocks.csv; a number's level is empty. */
  record Term(int j, int l, String first, String second) {}

  final Map<Term, Double> terms = new HashMap<>();
  final double[] precisions;

  WrittenOut(Fit fit, Dataset data, int group) {
    this.fit = fit;
    this.group = group;
    rows = data.groups().get(group);
    Table table = fit.table("blocks").orElseThrow();
    for (int r = 0; r < table.rowCount(); r++) {
      if (table.texts("group").get(r).equals(rows.name())) {
        terms.put(
            new Term(
                fit.variables().indexOf(table.texts("source").get(r)),
                fit.variables().indexOf(table.texts("target").get(r)),
                table.texts("source_level").get(r),
                table.texts("target_level").get(r)),
            table.numbers("estimate").get(r));
      }
    }
    precisions =
        IntStream.range(0, rows.variableCount())
            .mapToDouble(fit.estimate().matrices().get(group)::diagonal)
            .toArray();
  }

  List<String> levels(int j) {
    return fit.domains().get(j).isCategory()
        ? fit.domains().get(j).levels().stream().map(Domain.Level::label).toList()
        : List.of("");
  }

  private String level(int i, int j) {
    return levels(j).get(Math.max(0, fit.domains().get(j).indexOf(rows.value(i, j))));
  }

  private double value(int i, int j) {
    Scaling scaling = fit.scalings().get(group);
    return fit.domains().get(j).isCategory()
        ? 1
        : (rows.value(i, j) - scaling.mean(j)) / scaling.scale(j);
  }

  double spread(int j) {
    return !fit.domains().get(j).isCategory()
        ? 1
        : Math.sqrt(
            levels(j).stream()
                .mapToDouble(
                    own ->
                        IntStream.range(0, rows.size()).filter(i -> level(i, j).equals(own)).count()
                            / (double) rows.size())
                .map(p -> p * (1 - p))
                .sum());
  }

  private double field(int i, int j, String own) {
    return IntStream.range(0, precisions.length)
        .mapToDouble(
            l ->
                l == j
                    ? terms.getOrDefault(new Term(j, j, own, own), 0.0)
                    : value(i, l)
                        * terms.getOrDefault(
                            j < l
                                ? new Term(j, l, own, level(i, l))
                                : new Term(l, j, level(i, l), own),
                            0.0))
        .sum();
  }

  /** Returns the part of the loss that is some variables' conditionals. */
  double loss(int... variables) {
    return IntStream.range(0, rows.size())
        .mapToDouble(
            i ->
                Arrays.stream(variables)
                    .distinct()
                    .mapToDouble(
                        j ->
                            fit.domains().get(j).isCategory()
                                ? Math.log(
                                        levels(j).stream()
                                            .mapToDouble(own -> Math.exp(field(i, j, own)))
                                            .sum())
                                    - field(i, j, level(i, j))
                                : (precisions[j]
                                            * Math.pow(
                                                value(i, j) - field(i, j, "") / precisions[j], 2)
                                        - Math.log(precisions[j]))
                                    / 2)
                    .sum())
        .average()
        .orElseThrow();
  }

  double slope(Term term) {
    double old = terms.getOrDefault(term, 0.0);
    terms.put(term, old + 1e-5);
    double above = loss(term.j(), term.l());
    terms.put(term, old - 1e-5);
    double below = loss(term.j(), term.l());
    terms.put(term, old);
    return (above - below) / 2e-5;
  }

  List<Term> block(int j, int l) {
    return levels(j).stream()
        .flatMap(
            x ->
                levels(l).stream()
                    .filter(y -> j != l || x.equals(y))
                    .map(y -> new Term(j, l, x, y)))
        .toList();
  }

  double size(int j, int l) {
    return spread(j)
        * spread(l)
        * Math.sqrt(
            block(j, l).stream()
                .mapToDouble(term -> Math.pow(terms.getOrDefault(term, 0.0), 2))
                .sum());
  }
}
