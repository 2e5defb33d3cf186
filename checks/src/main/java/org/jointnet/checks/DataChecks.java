package org.jointnet.checks;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Transform;
import org.jointnet.api.estimator.DataKind;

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
    return "Warns of patterns of gaps, codes for missing values, counts, skew, wild values, copies"
        + " and totals";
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
    Findings found = request.dataKind() == DataKind.BINARY ? Findings.none() : ofNumbers(request);
    return new GapPatterns(request.data(), request.solver()).find().map(found::with).orElse(found);
  }

  private static Findings ofNumbers(AnalysisRequest request) {
    List<UnitColumns> groups =
        IntStream.range(0, request.data().groups().size())
            .mapToObj(
                k ->
                    new UnitColumns(
                        request.data().groups().get(k),
                        request.completions().get(0).groups().get(k),
                        request.solver()))
            .toList();
    boolean transformed = request.fit().provenance().procedure().transform() != Transform.NONE;
    WildValues wild = new WildValues(request.data().variables(), groups);
    // A code looks like skew, skew like wild values, and all like copies, so only the first
    // explanation is given.
    return MissingCodes.find(request.data())
        .or(() -> transformed ? Optional.empty() : Skew.find(request.data()))
        .or(wild::rows)
        .or(wild::cells)
        .or(() -> new Copies(request, groups).find())
        .map(Findings.none()::with)
        .orElse(Findings.none());
  }
}
