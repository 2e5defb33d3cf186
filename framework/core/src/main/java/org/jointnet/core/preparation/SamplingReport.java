package org.jointnet.core.preparation;

import java.util.List;
import org.jointnet.api.Citation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.data.RowDesign.Part;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.wording.Phrases;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.resampling.Units;

/** Says how the rows' design was allowed for, and where it cannot be. */
final class SamplingReport {
  /** A series that says less than so many rows is mostly trend. */
  private static final int SHORT = 25;

  private final Dataset data;
  private final FitOptions options;
  private final Messages messages;
  private final String unit;

  SamplingReport(Dataset data, FitOptions options, Messages messages) {
    this.data = data;
    this.options = options;
    this.messages = messages;
    unit = data.has(Part.CLUSTER) ? "cluster" : "subject";
  }

  private static long units(Group group) {
    return group.design().units().stream().distinct().count();
  }

  static boolean repeatsUnits(Group group) {
    return units(group) > 0 && units(group) < group.size();
  }

  private Notice counted(String code, String what) {
    return Notice.note(code, what)
        .with("rows", data.groups().stream().mapToInt(Group::size).sum())
        .with("effective", data.groups().stream().mapToInt(Group::effectiveSize).sum())
        .inMethods(what);
  }

  void tell(Estimator estimator) {
    boolean repeated = data.groups().stream().anyMatch(SamplingReport::repeatsUnits);
    boolean series = data.has(Part.TIME) && !repeated;
    level();
    if (options.get(Options.SCALE_SUBJECTS)) {
      messages.add(
          Notice.note("subjects-scaled", "")
              .inMethods("Each subject's values were divided by their own standard deviations."));
    }
    if (repeated || Units.isPaired(data)) {
      units(repeated && !Capabilities.of(estimator).takesSeries());
    }
    if (series && !Capabilities.of(estimator).takesSeries()) {
      series();
    }
    if (data.has(Part.WEIGHT)) {
      String what =
          "Rows were weighted by their sampling weights"
              + (repeated || series ? "." : ", so the {rows} rows count as {effective}.");
      messages.add(counted("rows-weighted", what));
    }
    Part dependence = series ? Part.TIME : data.has(Part.CLUSTER) ? Part.CLUSTER : Part.SUBJECT;
    if ((repeated || series) && !Capabilities.of(estimator).design().contains(dependence)) {
      messages.add(
          Notice.warning(
                  "subjects-ignored",
                  "Method {method} does not say that it allows for rows that depend on each other,"
                      + " so its own edges may be too many. The verdicts and resamples do allow for"
                      + " it.")
              .with("method", estimator.name()));
    }
  }

  private void level() {
    if (data.groups().get(0).design().hasFixedSubjects()) {

      messages.add(
          Notice.note(
                  "subjects-fixed",
                  "Each subject was centred. The results speak of the {subjects:subject} here"
                      + " alone, and of no population.")
              .with(
                  "subjects",
                  data.groups().stream()
                      .flatMap(group -> group.subjects().stream())
                      .distinct()
                      .count())
              .inMethods(
                  "Each subject's means were subtracted, and inference was conditional on the"
                      + " {subjects:subject}."));
    } else if (Levels.centres(options)) {
      messages.add(
          Notice.note("level-within", "")
              .inMethods(
                  "Each subject's own means were subtracted, so the networks are those within"
                      + " subjects."));
    } else if (Levels.isBetween(options)) {
      messages.add(
          Notice.note("level-between", "")
              .inMethods(
                  "The networks are those between subjects: of the covariance of the subjects'"
                      + " means, less the part that is due to the variation within subjects."));
    }
  }

  private void units(boolean repeated) {
    long count =
        data.groups().stream().flatMap(group -> group.design().units().stream()).distinct().count();
    long strata =
        data.groups().stream()
            .flatMap(group -> group.design().labels(Part.STRATUM).stream())
            .distinct()
            .count();
    String what =
        "The {rows} rows are from {units}"
            + (strata > 0 ? " in " + strata + " strata" : "")
            + (repeated ? ", and count as {effective} independent ones" : "")
            + ". Standard errors and resampling treat each "
            + unit
            + " as one unit.";
    messages.add(
        counted("rows-dependent", what)
            .with("units", Phrases.count(count, unit))
            .with("count", count)
            .with(
                "groups",
                data.groups().stream().map(group -> group.name() + ": " + units(group)).toList()));
    List<Group> few =
        data.groups().stream()
            .filter(group -> repeatsUnits(group) && units(group) < Verdicts.LEAST_SUBJECTS)
            .toList();
    if (!few.isEmpty()) {
      Notice warning =
          Notice.warning(
                  "subjects-few",
                  "{groups} {groups?has|have} only {most:"
                      + unit
                      + "}"
                      + (few.size() > 1 ? " or fewer" : "")
                      + ". It takes {least} to speak of a population, however many rows each gives,"
                      + " so no claim is made there, and resampling says little.")
              .with("groups", few.stream().map(Group::name).toList())
              .with("most", few.stream().mapToLong(SamplingReport::units).max().orElseThrow())
              .with("least", Verdicts.LEAST_SUBJECTS);
      messages.add(
          data.has(Part.CLUSTER)
              ? warning.withRemedy(
                  "To speak of these clusters alone, give their column to --adjust and not to"
                      + " --cluster.",
                  "To speak of these clusters alone, make them a covariate instead.")
              : warning.withRemedy(
                  "To speak of these subjects alone, give --fixed-subjects.",
                  "To speak of these subjects alone, set Options.FIXED_SUBJECTS."));
    }
  }

  private void series() {
    messages.add(
        counted(
                "rows-series",
                "Rows were taken as series in time. By their autocorrelations ({work}) the {rows}"
                    + " rows count as {effective}, and resampling takes blocks of successive rows.")
            .citing(
                "work",
                new Citation(
                    "Bartlett 1935",
                    "Bartlett, M. S. (1935). Some aspects of the time-correlation problem in regard"
                        + " to tests of significance. Journal of the Royal Statistical Society 98,"
                        + " 536-543.")));
    List<String> slow =
        data.groups().stream()
            .filter(group -> group.effectiveSize() < SHORT && group.design().effect() > 4)
            .map(Group::name)
            .toList();
    if (!slow.isEmpty()) {
      messages.add(
          Notice.warning(
                  "series-slow",
                  "The series of {groups} change so slowly that they count as under {rows} rows. If"
                      + " they hold a trend or a season, that needs removing: counting it is not"
                      + " enough.")
              .with("groups", slow)
              .with("rows", SHORT)
              .withRemedy(
                  "A column of times or of seasons can go in --adjust.",
                  "A column of times or of seasons can be a covariate."));
    }
  }
}
