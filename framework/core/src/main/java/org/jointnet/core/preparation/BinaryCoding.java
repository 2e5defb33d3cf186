package org.jointnet.core.preparation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.BinaryLevels;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;

/** Finds how each binary variable is coded, and recodes it to 0 and 1. */
final class BinaryCoding {
  private final List<BinaryLevels> levels;
  private final List<Domain> domains;

  /** A column of ones alone fits every coding, and takes the one that fits the whole table best. */
  BinaryCoding(Dataset data) {
    int size = data.variables().size();
    List<BinaryLevels> preferred =
        BinaryLevels.USUAL.stream()
            .collect(
                Collectors.groupingBy(
                    coding ->
                        IntStream.range(0, size).mapToLong(j -> coding.misfits(data, j)).sum(),
                    TreeMap::new,
                    Collectors.toList()))
            .values()
            .stream()
            .flatMap(List::stream)
            .toList();
    List<Domain> read = data.domains();
    levels =
        IntStream.range(0, size)
            .mapToObj(
                j ->
                    given(read.get(j))
                        .orElseGet(
                            () ->
                                Collections.min(
                                    preferred,
                                    Comparator.comparingInt(coding -> coding.misfits(data, j)))))
            .toList();
    domains =
        IntStream.range(0, size)
            .mapToObj(j -> given(read.get(j)).isPresent() ? read.get(j) : Domain.of(levels.get(j)))
            .toList();
  }

  private static Optional<BinaryLevels> given(Domain domain) {
    return domain.levels().size() == 2
        ? Optional.of(
            new BinaryLevels(
                (int) domain.levels().get(0).value(), (int) domain.levels().get(1).value()))
        : Optional.empty();
  }

  Dataset recode(Dataset data, Messages messages) {
    for (BinaryLevels coding : levels.stream().distinct().toList()) {
      List<String> names =
          IntStream.range(0, levels.size())
              // The reader has said what became of words.
              .filter(j -> domains.get(j).equals(Domain.of(coding)))
              .mapToObj(data.variables()::get)
              .toList();
      if (!names.isEmpty() && coding.zero() != 0) {
        messages.add(
            Notice.note(
                    "binary-coded",
                    (names.size() == levels.size() ? "The" : "In {variables}, the")
                        + (coding.one() == 1
                            ? " value {zero} became 0."
                            : " value {one} became 1 and {zero} became 0."))
                .with("variables", names.size() == levels.size() ? List.of() : names)
                .with("one", coding.one())
                .with("zero", coding.zero()));
      }
    }
    return data.withDomains(domains)
        .withGroups(data.groups().stream().map(group -> recode(group, data.variables())).toList());
  }

  private Group recode(Group group, List<String> variables) {
    double[][] columns = group.columns();
    for (int j = 0; j < columns.length; j++) {
      BinaryLevels coding = levels.get(j);
      for (int i = 0; i < group.size(); i++) {
        if (!coding.fits(columns[j][i])) {
          throw new InputException(
              group.place(i)
                  + ", column '"
                  + variables.get(j)
                  + "': "
                  + BigDecimal.valueOf(columns[j][i]).stripTrailingZeros().toPlainString()
                  + fault(coding, group.column(j))
                  + ". Correct it, leave the cell empty, or name a --method for continuous data.");
        }
        columns[j][i] = (columns[j][i] - coding.zero()) / (coding.one() - coding.zero());
      }
    }
    return group.withColumns(columns);
  }

  private static String fault(BinaryLevels coding, double[] column) {
    return Arrays.stream(column).filter(coding::fits).count() > column.length / 2
        ? " is a third value in a column of " + coding.zero() + " and " + coding.one()
        : " is not binary: the column should hold 0/1, -1/1 or 1/2";
  }
}
