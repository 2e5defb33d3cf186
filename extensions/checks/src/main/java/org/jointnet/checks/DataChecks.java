package org.jointnet.checks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Correlation;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Domain;
import org.jointnet.api.data.Transform;
import org.jointnet.api.data.VariableType;
import org.jointnet.api.estimator.DataKind;
import org.jointnet.api.estimator.Estimand;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Table;

/**
 * Looks for ordinary flaws in rows of numbers, each of which gives a confident and wrong network.
 */
public final class DataChecks implements Analysis {
  @Override
  public String name() {
    return "checks";
  }

  @Override
  public String description() {
    return "Warns of dependent rows, patterns of missing values, codes for missing values, counts,"
        + " skew, outliers, copies and totals";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public boolean runsUnasked() {
    return true;
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    if (request.data().origin().summaryOnly()) {
      return Findings.none();
    }
    Estimand estimand = request.estimand();
    boolean binary = request.dataKind() == DataKind.BINARY;
    boolean summed =
        request.data().domains().stream()
                .noneMatch(domain -> domain.type() == VariableType.CATEGORICAL)
            && request.fit().notices().stream()
                .noneMatch(notice -> notice.code().equals("rows-unanimous"))
            && !estimand.transform().isCompositional();
    List<Supplier<Stream<Notice>>> checks =
        List.of(
            () -> binary ? Stream.empty() : ofNumbers(request),
            () -> RowChecks.find(request).stream(),
            () ->
                binary || estimand.correlation() == Correlation.POLYCHORIC
                    ? Stream.empty()
                    : RangeRestrictionCheck.unequalFloors(request.data()).stream(),
            () -> summed ? RangeRestrictionCheck.cutSums(request.data()).stream() : Stream.empty(),
            () -> new GapPatterns(request.data(), request.solver()).find().stream());
    List<Stream<Notice>> found =
        new ArrayList<>(Collections.nCopies(checks.size(), Stream.empty()));
    request.runner().forEach(checks.size(), c -> found.set(c, checks.get(c).get()));
    return found.stream()
        .flatMap(notices -> notices)
        .reduce(Findings.none(), Findings::with, (first, second) -> second);
  }

  private static Stream<Notice> ofNumbers(AnalysisRequest request) {
    List<Domain> domains = request.data().domains();
    int[] numbers =
        IntStream.range(0, domains.size())
            .filter(j -> request.dataKind() != DataKind.MIXED || !domains.get(j).isCategory())
            .toArray();
    if (numbers.length == 0
        || request.fit().notices().stream().anyMatch(notice -> notice.code().equals("shares"))) {
      return Stream.empty();
    }
    boolean all = numbers.length == domains.size();
    Dataset data = all ? request.data() : request.data().keeping(numbers);
    Dataset prepared =
        all ? request.completions().get(0) : request.completions().get(0).keeping(numbers);
    CheckedRows[] made = new CheckedRows[data.groups().size()];
    request
        .runner()
        .forEach(
            made.length,
            k ->
                made[k] =
                    new CheckedRows(
                        data.groups().get(k), prepared.groups().get(k), request.solver()));
    List<CheckedRows> groups = List.of(made);
    Estimand estimand = request.estimand();
    boolean transformed = estimand.transform() != Transform.NONE;
    OutlierCheck wild = new OutlierCheck(data.variables(), groups);
    Optional<Notice> factors =
        request.dataKind() == DataKind.CONTINUOUS
                && estimand.factors() == 0
                && request.fit().tableOf(Table.Kind.LOADINGS).isEmpty()
            ? HiddenFactors.find(
                groups.stream().map(CheckedRows::thinned).toList(),
                request.fit().estimate().matrices(),
                request.solver())
            : Optional.empty();
    // A code looks like skew, skew like wild values, and all like copies, so only the first
    // explanation is given.
    Optional<Notice> flaw =
        MissingCodes.find(data)
            .or(
                () ->
                    estimand.correlation() == Correlation.SPEARMAN
                        ? Optional.empty()
                        : (transformed ? Optional.<Notice>empty() : SkewnessCheck.find(data))
                            .or(wild::rows)
                            .or(wild::cells))
            .or(() -> all ? new NearCopyCheck(request, groups).find() : Optional.empty());
    return Stream.concat(factors.stream(), flaw.stream());
  }
}
