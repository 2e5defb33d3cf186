package org.jointnet.lab;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.Parameter;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.core.options.FitOptions;
import org.jointnet.core.options.Layout;

/** Turns the tree of a study file into a study. */
final class StudyFile {
  private static final Parameter<Double> NUMBER = Parameter.real("the value", "");

  private StudyFile() {}

  static Study read(Field root) {
    root.allow("title", "seed", "replications", "measures", "designs", "methods");
    List<Study.Setting> settings =
        root.get("designs").elements().stream().flatMap(StudyFile::settings).toList();
    List<Study.Method> methods =
        root.get("methods").elements().stream().map(StudyFile::method).toList();
    requireDistinct(root.get("designs"), settings.stream().map(Study.Setting::name).toList());
    requireDistinct(root.get("methods"), methods.stream().map(Study.Method::name).toList());
    return new Study(
        root.get("title").text().orElse("Study"),
        root.get("seed").as(Parameter.integer("seed", "").withDefault(1)),
        root.get("replications")
            .as(Parameter.integer("replications", "").atLeast(1).atMost(100_000).withDefault(20)),
        measures(root.get("measures")),
        settings,
        methods);
  }

  private static void requireDistinct(Field field, List<String> names) {
    names.stream()
        .filter(name -> Collections.frequency(names, name) > 1)
        .findFirst()
        .ifPresent(
            name -> {
              throw field.fault(
                  "has two that are called '" + name + "'. Give each a name of its own.");
            });
  }

  private static List<Measure> measures(Field field) {
    if (!field.isPresent()) {
      return Measure.ofOneFit();
    }
    return field.elements().stream()
        .map(
            element ->
                element.guard(
                    () -> EnumWords.parse(Measure.class, "a measure", element.scalar().toString())))
        .distinct()
        .toList();
  }

  /** Returns a design once for each of its values of rho. */
  private static Stream<Study.Setting> settings(Field design) {
    design.allow(
        Stream.concat(
                Stream.of("name", "rows"),
                DesignParameters.PARAMETERS.stream().map(Parameter::name))
            .toArray(String[]::new));
    List<Integer> rows =
        design.get("rows").isPresent()
            ? design.get("rows").elements().stream()
                .map(size -> size.as(Parameter.integer("rows", "")))
                .toList()
            : List.of();
    Settings common = values(design, Set.of("name", "rows", "rho"));
    List<Settings> variants =
        design.get("rho").isPresent()
            ? design.get("rho").elements().stream()
                .map(rho -> common.with("rho", rho.scalar()))
                .toList()
            : List.of(common);
    return variants.stream()
        .map(settings -> design.guard(() -> Design.of(settings, rows)))
        .map(
            made ->
                new Study.Setting(
                    design.get("name").text().map(name -> name + ": ").orElse("") + made.label(),
                    made));
  }

  private static Settings values(Field object, Set<String> except) {
    Settings settings = Settings.none();
    for (String name : object.isPresent() ? object.names() : List.<String>of()) {
      settings = except.contains(name) ? settings : settings.with(name, object.get(name).scalar());
    }
    return settings;
  }

  private static Study.Method method(Field field) {
    field.allow(
        "name",
        "method",
        "penalty",
        "tuner",
        "set",
        "grid",
        "path",
        "standardize",
        "layout",
        "correlation");
    String method =
        field
            .get("method")
            .text()
            .orElseThrow(
                () ->
                    field.get("method").fault("is missing. 'jointnet plugins' lists the methods."));
    FitOptions options =
        FitOptions.defaults()
            .withMethod(method)
            .with(values(field.get("set"), Set.of()))
            .withStandardize(
                field.get("standardize").as(Parameter.flag("standardize", "").withDefault(true)))
            .withLayout(
                field
                    .get("layout")
                    .guard(
                        () ->
                            EnumWords.parse(
                                Layout.class,
                                "layout",
                                field.get("layout").text().orElse("joint"))));
    options = field.get("penalty").text().map(options::withPenalty).orElse(options);
    options = field.get("tuner").text().map(options::withTuner).orElse(options);
    Field correlation = field.get("correlation");
    options =
        correlation
            .text()
            .map(
                kind ->
                    correlation.guard(
                        () -> EnumWords.parse(Correlation.class, "correlation", kind)))
            .map(options::withCorrelation)
            .orElse(options);
    options = withGrids(options, field.get("grid"));
    String name =
        field
            .get("name")
            .text()
            .orElse(method + options.penalty().map(penalty -> ", " + penalty).orElse(""));
    return new Study.Method(
        name, field.file() + ": " + field.path(), options, withGrids(options, field.get("path")));
  }

  private static FitOptions withGrids(FitOptions base, Field grids) {
    FitOptions options = base;
    for (String name : grids.isPresent() ? grids.names() : List.<String>of()) {
      options = options.withGrid(name, grid(grids.get(name)));
    }
    return options;
  }

  /** Reads a list of values, or {from, to, steps} for values at a constant ratio. */
  private static List<Double> grid(Field field) {
    if (!(field.value() instanceof Map)) {
      return field.elements().stream().map(value -> value.as(NUMBER)).toList();
    }
    field.allow("from", "to", "steps");
    double from = field.get("from").as(NUMBER.above(0));
    double to = field.get("to").as(NUMBER.above(0));
    int steps = field.get("steps").as(Parameter.integer("steps", "").atLeast(2).atMost(1000));
    return IntStream.range(0, steps)
        .mapToObj(step -> from * Math.pow(to / from, step / (steps - 1.0)))
        .toList();
  }
}
