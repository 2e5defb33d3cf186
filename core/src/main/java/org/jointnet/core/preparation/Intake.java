package org.jointnet.core.preparation;

import java.util.List;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;

/** The checks and changes that are made once, before any rows are held out or drawn. */
public final class Intake {
  private Intake() {}

  /** Returns the data as tuners and resampling see them. */
  public static Dataset admit(Dataset data, Messages messages) {
    if (data.variables().size() < 2) {
      throw new InputException(
          "A network needs at least two variables, and the data have only "
              + Messages.list(data.variables())
              + ".");
    }
    for (Group group : data.groups()) {
      requireRows(group);
      requireNumbers(group, data.variables());
      warnOfConstants(group, data.variables(), messages);
    }
    return data;
  }

  private static void requireRows(Group group) {
    if (group.size() < 2) {
      String has = group.size() == 0 ? "no rows" : "only one row (" + group.place(0) + ")";
      throw new InputException(
          "Group '"
              + group.name()
              + "' has "
              + has
              + ", and a network needs at least two. Check the group's spelling, or remove it.");
    }
  }

  private static void requireNumbers(Group group, List<String> variables) {
    for (int j = 0; j < variables.size(); j++) {
      for (int i = 0; i < group.size(); i++) {
        double value = group.value(i, j);
        if (!Double.isFinite(value)) {
          throw new InputException(
              group.place(i)
                  + ", column '"
                  + variables.get(j)
                  + "': the value is "
                  + (Double.isNaN(value) ? "missing" : "infinite")
                  + ". Correct it, or remove the row.");
        }
      }
    }
  }

  private static void warnOfConstants(Group group, List<String> variables, Messages messages) {
    List<String> constant =
        IntStream.range(0, variables.size())
            .filter(group::isConstant)
            .mapToObj(variables::get)
            .toList();
    if (!constant.isEmpty()) {
      messages.warn(
          Messages.list(constant)
              + (constant.size() == 1 ? " is" : " are")
              + " constant in group '"
              + group.name()
              + "', and so isolated there: no edge can be estimated.");
    }
  }
}
