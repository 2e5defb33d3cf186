package org.jointnet.core.preparation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.Words;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.Transform;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.result.Scaling;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Missing;
import org.jointnet.core.resampling.Units;

/** The checks and changes that are made once, before any rows are held out or drawn. */
public final class Intake {
  private final DataKind kind;
  private final FitOptions options;
  private final Messages messages;
  private final Optional<BinaryCoding> coding;
  private Dataset data;

  /** Admits data, which {@link #data()} then returns as tuners and resampling see them. */
  public Intake(Dataset read, DataKind kind, FitOptions options, Messages messages) {
    this.kind = kind;
    this.options = options;
    this.messages = messages;
    data = read;
    checkOptions();
    data.groups().forEach(this::requireValid);
    if (options.top() < data.variables().size()) {
      data = TopVariables.keep(data, options.top(), options.transform(), messages);
    }
    coding = kind == DataKind.BINARY ? Optional.of(new BinaryCoding(data)) : Optional.empty();
    coding.ifPresent(levels -> data = levels.recode(data, messages));
    data = MissingRows.apply(data, missing(kind, options), messages);
    if (options.unanimityLimit() < 1) {
      data.groups().forEach(Intake::requireRows);
      data = Unanimity.filter(data, options, messages);
    }
    data = kind == DataKind.PAIRED ? Pairing.align(data, messages) : data;
    data.groups().forEach(Intake::requireRows);
    MissingRows.report(data, missing(kind, options), options, messages);
    data.groups().forEach(this::warnOfIsolated);
  }

  public Dataset data() {
    return data;
  }

  /**
   * Returns scalings that start from the data as they were read, rather than as they were admitted.
   */
  public List<Scaling> fromInput(List<Scaling> scalings) {
    return coding
        .map(levels -> scalings.stream().map(scaling -> levels.scaling(scaling.rows())).toList())
        .orElse(scalings);
  }

  static Missing missing(DataKind kind, FitOptions options) {
    return options.missing() != Missing.AUTO
        ? options.missing()
        : kind == DataKind.BINARY ? Missing.SIMILAR : Missing.CONDITIONAL;
  }

  private void checkOptions() {
    if (data.variables().size() < 2) {
      throw new InputException(
          "A network needs at least two variables, and the data have only "
              + Messages.list(data.variables())
              + ".");
    }
    boolean binary = kind == DataKind.BINARY;
    Missing missing = options.missing();
    if (binary ? missing == Missing.CONDITIONAL : missing.compareTo(Missing.CONDITIONAL) > 0) {
      throw new InputException(
          "--missing "
              + Words.of(missing)
              + " is not for a method of "
              + (binary
                  ? "binary data. Choose from: similar, block, opposite-block, random"
                  : "continuous data. Choose from: conditional")
              + ", mean, drop, error.");
    }
    boolean adjusted = data.groups().get(0).covariates().length > 0;
    if (binary && (adjusted || options.transform() != Transform.NONE)) {
      throw new InputException(
          "Binary data stay 0 and 1, so they can be neither transformed nor adjusted. Leave that"
              + " out, or name a --method for continuous data.");
    }
    if (!binary && options.unanimityLimit() < 1) {
      throw new InputException(
          "--drop-unanimous is for a method of binary data. Leave it out, or name such a"
              + " --method.");
    }
    if (kind != DataKind.CONTINUOUS || adjusted || options.transform() != Transform.NONE) {
      Units.requireRows(
          data, kind != DataKind.CONTINUOUS ? "This method" : "A transform or an adjustment");
    }
    if (kind != DataKind.PAIRED && Units.isPaired(data)) {
      messages.warn(
          "Some subjects have several rows, but this method treats all rows, and so the groups, as"
              + " independent.");
    }
    List<String> unlisted =
        options.attributes().columns().isEmpty()
            ? List.of()
            : data.variables().stream().filter(name -> !options.attributes().has(name)).toList();
    if (!unlisted.isEmpty()) {
      messages.warn("The table of node attributes lacks " + Messages.list(unlisted) + ".");
    }
  }

  private static void requireRows(Group group) {
    if (group.size() < 2) {
      String has = group.size() == 0 ? "no rows left" : "only one row (" + group.place(0) + ")";
      throw new InputException(
          "Group '"
              + group.name()
              + "' has "
              + has
              + ", and a network needs at least two. Check the group's spelling and any filters, or"
              + " remove it.");
    }
  }

  private void requireValid(Group group) {
    for (int j = 0; j < group.variableCount(); j++) {
      Transforms.requireValid(options.transform(), group, j, data.variables().get(j));
    }
    if (Arrays.stream(group.covariates())
        .flatMapToDouble(Arrays::stream)
        .anyMatch(value -> !Double.isFinite(value))) {
      throw new InputException(
          "A covariate of group '"
              + group.name()
              + "' is missing or infinite. Correct it, or remove the row.");
    }
  }

  private void warnOfIsolated(Group group) {
    Map<Boolean, List<String>> byMeasured =
        IntStream.range(0, group.variableCount())
            .filter(group::isConstant)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    j -> group.missingCount(j) < group.size(),
                    Collectors.mapping(data.variables()::get, Collectors.toList())));
    byMeasured.forEach(
        (measured, names) -> {
          if (!names.isEmpty()) {
            messages.warn(
                Messages.list(names)
                    + (names.size() == 1 ? " is " : " are ")
                    + (measured ? "constant" : "never measured")
                    + " in group '"
                    + group.name()
                    + "', and so isolated there. That is no evidence against an edge.");
          }
        });
  }
}
