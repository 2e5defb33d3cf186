package org.jointnet.core.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.SubjectLevel;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.imputation.Missingness;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;

/** Refuses or drops rows with missing values, and counts the cells that will be filled. */
final class MissingRows {
  private MissingRows() {}

  /** Returns the variables that a group has any value of. The others are isolated, not missing. */
  static int[] measured(Group group) {
    return IntStream.range(0, group.variableCount())
        .filter(j -> group.missingCount(j) < group.size())
        .toArray();
  }

  static void requireAmong(Set<Missing> ways, Missing asked, String kind) {
    if (!ways.contains(asked)) {
      throw new InputException(
          "--missing "
              + EnumWords.of(asked)
              + " is not for a method of "
              + kind
              + " data. Choose from: "
              + ways.stream()
                  .filter(way -> way != Missing.AUTO)
                  .map(EnumWords::of)
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  static Dataset apply(Dataset data, Missing how, Messages messages) {
    List<Group> groups = new ArrayList<>();
    List<String> dropped = new ArrayList<>();
    for (Group group : data.groups()) {
      int[] measured = measured(group);
      if (measured.length == 0 && group.size() > 1) {
        throw new InputException(
            "Group '"
                + group.name()
                + "' has no values at all. Check its rows, from "
                + group.place(0)
                + ", or remove it.");
      }
      int[] gaps = new int[group.size()];
      for (int j : measured) {
        for (int i = 0; group.missingCount(j) > 0 && i < gaps.length; i++) {
          if (Double.isNaN(group.value(i, j)) && gaps[i]++ == 0 && how == Missing.ERROR) {
            throw new InputException(
                group.place(i)
                    + ", column '"
                    + data.variables().get(j)
                    + "': the value is missing. Fill it in, or choose another --missing, such as"
                    + " drop.");
          }
        }
      }
      IntPredicate kept = i -> gaps[i] == 0 || (how != Missing.DROP && gaps[i] < measured.length);
      int[] rows = IntStream.range(0, gaps.length).filter(kept).toArray();
      IntStream.range(0, gaps.length)
          .filter(kept.negate())
          .forEach(i -> dropped.add(group.place(i)));
      groups.add(rows.length == group.size() ? group : group.select(rows));
    }
    if (!dropped.isEmpty()) {
      String what =
          "Left out {rows:row} with "
              + (how == Missing.DROP ? "missing values" : "no values at all");
      messages.add(
          Notice.warning(
                  how == Missing.DROP ? "rows-incomplete" : "rows-empty",
                  what + ", the first at {first}.")
              .with("rows", dropped.size())
              .with("first", dropped.get(0))
              .inMethods(what + "."));
    }
    return data.withGroups(groups);
  }

  static void report(
      Dataset data, Preprocessor preprocessor, FitOptions options, Messages messages) {
    Missing how = preprocessor.missing(options);
    long gaps =
        data.groups().stream()
            .mapToLong(group -> Arrays.stream(measured(group)).mapToLong(group::missingCount).sum())
            .sum();
    if (gaps == 0) {
      return;
    }
    double share =
        gaps / (data.groups().stream().mapToDouble(Group::size).sum() * data.variables().size());
    Estimand estimand = preprocessor.estimand(options);
    if ((estimand.level() == SubjectLevel.BETWEEN || preprocessor.takesSeries())
        && how == Missing.EM) {
      String what =
          preprocessor.takesSeries()
              ? "With {cells:missing cell} ({percent}%), the method works from the values that were"
                  + " seen."
              : "With {cells:missing cell} ({percent}%), each subject's mean is of the values that"
                  + " were seen; one who has none of a variable got the group's mean.";
      messages.add(
          Notice.warning("gaps-filled", what)
              .with("cells", gaps)
              .with("percent", 100 * share)
              .with("how", "seen")
              .inMethods(what));
      return;
    }
    if (how == Missing.EM) {
      String what =
          !estimand.isCovarianceOfRows()
              ? "With {cells:missing cell} ({percent}%), each correlation is taken over the rows"
                  + " that have both values, which assumes that values are missing completely at"
                  + " random."
              : "Treated {cells:missing cell} ({percent}%) by the likelihood (EM), which assumes"
                  + " that they are missing at random. The {rows} rows count as {effective}.";
      messages.add(
          Notice.warning("gaps-filled", what)
              .with("cells", gaps)
              .with("percent", 100 * share)
              .with("how", EnumWords.of(how))
              .with("rows", data.groups().stream().mapToInt(Group::size).sum())
              .with(
                  "effective",
                  data.groups().stream()
                      .mapToInt(group -> new Missingness(group).effectiveRows())
                      .sum())
              .inMethods(what));
      return;
    }
    String means =
        switch (how) {
          case MEAN -> "the variable's mean or commoner value in its group";
          case SIMILAR -> "the majority of the five most similar variables";
          case BLOCK -> "the majority of the variable's block";
          case OPPOSITE_BLOCK -> "the majority outside the variable's block";
          case RANDOM -> "a seeded random draw";
          default -> "the conditional mean within the group";
        };
    String what = "Filled {cells:missing cell} ({percent}%) with " + means + ".";
    messages.add(
        Notice.warning("gaps-filled", what)
            .with("cells", gaps)
            .with("percent", 100 * share)
            .with("how", EnumWords.of(how))
            .withRemedy("--missing has other ways.", "FitOptions.withMissing has other ways.")
            .inMethods(what));
    if (how == Missing.BLOCK || how == Missing.OPPOSITE_BLOCK) {
      long undecided = new VoteImputer(data, how, options).undecided(data);
      if (undecided > 0) {
        messages.add(
            Notice.note(
                    "gaps-undecided",
                    "For {cells} of those cells the block had no majority, and the most similar"
                        + " variables decided.")
                .with("cells", undecided));
      }
    }
  }
}
