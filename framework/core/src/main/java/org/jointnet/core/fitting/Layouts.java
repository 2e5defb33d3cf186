package org.jointnet.core.fitting;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jointnet.api.Settings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.result.Coefficients;
import org.jointnet.api.result.Convergence;
import org.jointnet.api.result.Estimate;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Provenance;
import org.jointnet.api.result.Table;

/**
 * Fits the groups jointly, one by one or as one, and returns a fit with a network for each either
 * way.
 */
final class Layouts {
  private Layouts() {}

  /** Fits the n-th of the problems that a layout makes. */
  interface Part {
    Fit fit(Dataset data, int n);
  }

  static Fit fit(Plan plan, Dataset data, Part part) {
    SmallGroups small = new SmallGroups(plan, data);
    return switch (plan.options().layout()) {
      case JOINT -> small.restored(part.fit(small.others(), 0));
      case SEPARATE ->
          joined(
              IntStream.range(0, data.groups().size())
                  .mapToObj(k -> part.fit(data.withGroups(List.of(data.groups().get(k))), k))
                  .toList());
      case POOLED ->
          repeated(
              part.fit(data.withGroups(List.of(Group.pooled("all groups", data.groups()))), 0),
              data.groups());
    };
  }

  private static Fit repeated(Fit one, List<Group> groups) {
    Estimate estimate = one.estimate();
    List<Coefficients> coefficients =
        groups.stream().flatMap(group -> estimate.coefficients().stream()).toList();
    return one.toBuilder()
        .scalings(
            groups.stream().map(group -> one.scalings().get(0).withRows(group.size())).toList())
        .estimate(
            Estimate.of(
                    groups.stream()
                        .map(group -> estimate.networks().get(0).named(group.name()))
                        .toList(),
                    estimate.convergence())
                .withCoefficients(coefficients))
        .build();
  }

  private static Fit joined(List<Fit> fits) {
    List<Convergence> ends = fits.stream().map(fit -> fit.estimate().convergence()).toList();
    Convergence convergence =
        new Convergence(
            ends.stream().mapToDouble(Convergence::objective).sum(),
            ends.stream().mapToDouble(Convergence::residual).max().orElseThrow(),
            ends.stream().mapToInt(Convergence::iterations).max().orElseThrow());
    Estimate estimate =
        Estimate.of(all(fits, fit -> fit.estimate().networks()), convergence)
            .withCoefficients(all(fits, fit -> fit.estimate().coefficients()))
            .withLagged(all(fits, fit -> fit.estimate().lagged()));
    return fits.get(0).toBuilder()
        .estimate(estimate)
        .scalings(all(fits, Fit::scalings))
        .tunings(all(fits, Fit::tunings))
        .tables(fits.get(0).tables().stream().map(table -> joined(table, fits)).toList())
        .provenance(provenance(fits))
        .converged(fits.stream().allMatch(Fit::converged))
        .notices(
            all(
                fits,
                fit ->
                    fit.notices().stream()
                        .map(
                            notice -> notice.after("In group '{alone}': ").with("alone", name(fit)))
                        .toList()))
        .build();
  }

  private static Table joined(Table first, List<Fit> fits) {
    List<Table> parts =
        all(
            fits,
            fit ->
                fit.tables().stream()
                    .filter(
                        table ->
                            table.kind().equals(first.kind()) && table.name().equals(first.name()))
                    .toList());
    return new Table(
        first.name(),
        first.columns().stream()
            .<Table.Column>map(
                column ->
                    column instanceof Table.Numbers
                        ? new Table.Numbers(
                            column.name(),
                            parts.stream()
                                .flatMap(part -> part.numbers(column.name()).stream())
                                .toList())
                        : new Table.Texts(
                            column.name(),
                            parts.stream()
                                .flatMap(part -> part.texts(column.name()).stream())
                                .toList()))
            .toList(),
        first.kind());
  }

  private static Provenance provenance(List<Fit> fits) {
    Provenance first = fits.get(0).provenance().withParameters(parameters(fits));
    boolean alike =
        fits.stream().allMatch(fit -> fit.provenance().procedure().equals(first.procedure()));
    return alike
        ? first
        : first.withProcedure(first.procedure().toBuilder().settled(Settings.none()).build());
  }

  /** A parameter on which the groups differ is listed for each, as name[group]. */
  private static Settings parameters(List<Fit> fits) {
    Settings merged = Settings.none();
    for (Fit fit : fits) {
      for (Map.Entry<String, Object> own : fit.provenance().parameters().asMap().entrySet()) {
        boolean common =
            fits.stream()
                .allMatch(
                    other ->
                        own.getValue()
                            .equals(other.provenance().parameters().asMap().get(own.getKey())));
        merged =
            merged.with(
                common ? own.getKey() : own.getKey() + "[" + name(fit) + "]", own.getValue());
      }
    }
    return merged;
  }

  private static String name(Fit fit) {
    return fit.estimate().networks().get(0).name();
  }

  private static <T> List<T> all(List<Fit> fits, Function<Fit, List<T>> part) {
    return fits.stream().flatMap(fit -> part.apply(fit).stream()).toList();
  }
}
