package org.jointnet.core.preparation;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.BinaryLevels;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Scaling;

/** Finds how each binary variable is coded, and recodes it to 0 and 1. */
final class BinaryCoding {
  private final List<BinaryLevels> levels;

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
    levels =
        IntStream.range(0, size)
            .mapToObj(
                j ->
                    Collections.min(
                        preferred, Comparator.comparingInt(coding -> coding.misfits(data, j))))
            .toList();
  }

  Dataset recode(Dataset data, Messages messages) {
    for (BinaryLevels coding : levels.stream().distinct().toList()) {
      List<String> names =
          IntStream.range(0, levels.size())
              .filter(j -> levels.get(j).equals(coding))
              .mapToObj(data.variables()::get)
              .toList();
      boolean fromWords =
          coding.zero() == 0
              && data.origin().notes().stream().anyMatch(note -> note.contains("became 1"));
      if (!fromWords) {
        messages.note(
            (names.size() == levels.size()
                    ? "The value "
                    : "In " + Messages.list(names) + ", the value ")
                + coding.one()
                + " became 1 and "
                + coding.zero()
                + " became 0.");
      }
    }
    return data.withGroups(
        data.groups().stream().map(group -> recode(group, data.variables())).toList());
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

  Scaling scaling(int rows) {
    return new Scaling(
        rows,
        levels.stream().mapToDouble(BinaryLevels::zero).toArray(),
        levels.stream().mapToDouble(coding -> coding.one() - coding.zero()).toArray());
  }
}
