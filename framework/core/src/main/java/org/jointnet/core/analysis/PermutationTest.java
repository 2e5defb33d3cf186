package org.jointnet.core.analysis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.data.Group;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Comparison;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.api.result.Table;
import org.jointnet.api.task.Progress;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;
import org.jointnet.core.fitting.Fitter;
import org.jointnet.core.fitting.Plan;
import org.jointnet.core.options.Layout;
import org.jointnet.core.preparation.Messages;
import org.jointnet.core.resampling.ClusterBalancing;
import org.jointnet.core.resampling.Units;

/**
 * Tests whether the groups' networks differ, by refitting with the labels shuffled.
 *
 * <p>Parameters are tuned on one more shuffle, which has forgotten the real labels, or else anew
 * for every labelling. A pair's adjusted p compares it with the largest statistic of all pairs in
 * each shuffle (Westfall and Young 1993), so it holds however the pair was picked.
 */
final class PermutationTest {
  /** A statistic this close to the observed one is a tie, and a tie counts against a difference. */
  private static final double TIE = 1e-9;

  private final Plan plan;
  private final Dataset data;
  private final int count;
  private final Messages messages;
  private final BitSet untestable;
  private final Dataset rows;
  private final Shuffles shuffles;

  private record Shared(Draws draws, Shuffles shuffles) implements Serializable {}

  private record Shuffle(int number) implements Task<Shared, Draws.Outcome> {
    @Override
    public Draws.Outcome run(Shared shared, TaskRunner local) {
      return shared
          .draws()
          .outcome(
              shared.shuffles().get(number),
              local,
              estimate ->
                  Contrasts.of(estimate, Contrasts.anyEdge(shared.draws().estimate().networks())));
    }

    @Override
    public Optional<String> key() {
      return Optional.of("permutation " + number);
    }
  }

  PermutationTest(Plan plan, Dataset data, int count, Messages messages) {
    if (count < 1 || count > 1_000_000) {
      throw new InputException("permutations must be from 1 to 1000000, not " + count + ".");
    }
    if (data.groups().size() < 2) {
      throw new InputException(
          "There is only one group, and so nothing to compare. Name the column of groups with"
              + " --group.");
    }
    if (plan.options().layout() == Layout.POOLED) {
      throw new InputException(
          "Pooled groups have one network, and so nothing to compare. Leave out --pooled.");
    }
    Units.requireRows(data, "A permutation test");
    this.plan = plan;
    this.data = data;
    this.count = count;
    this.messages = messages;
    untestable = Exchangeable.untestable(data, plan.preprocessor());
    Dataset even = ClusterBalancing.of(data);
    rows = Exchangeable.rows(plan, even, untestable);
    if (!even.equals(data)) {
      String what =
          "Subjects or clusters have more rows in some groups than in others, which a permutation"
              + " test would take for a difference. So it used {kept} evenly spaced rows of the"
              + " {rows}.";
      messages.add(
          Notice.note("permutations-evened", what)
              .with("kept", even.groups().stream().mapToInt(Group::size).sum())
              .with("rows", data.groups().stream().mapToInt(Group::size).sum())
              .inMethods(what));
    }
    shuffles = Shuffles.of(plan, rows);
    if (p(0) > 0.05) {
      messages.add(
          Notice.warning(
                  "permutations-few", "With {permutations:permutation} no p can be under {least}.")
              .with("permutations", count)
              .with("least", p(0))
              .withRemedy("Give --permutations 199 or more.", "Ask for 199 or more."));
    }
    if (!untestable.isEmpty()) {
      messages.add(
          Notice.warning(
                  "variables-untestable",
                  "The comparison leaves out {variables}, on which some group has no evidence.")
              .with("variables", untestable.stream().mapToObj(data.variables()::get).toList()));
    }
  }

  /** Returns the fit to the real groups, at the parameters that the test uses. */
  Fit fit(Fitter fitter) {
    if (plan.options().retune()) {
      return fitter.fit(data, "fit");
    }
    Fit blind = fitter.under(plan.untransformed()).fit(shuffles.get(0), "shuffled");
    if (!blind.tunings().isEmpty()) {
      messages.add(
          Notice.note(
              "tuned-on-shuffle",
              "The parameters were tuned with the groups' labels shuffled, so that the real labels"
                  + " do not steer the tests. The networks may differ from those of a run without"
                  + " permutations."));
      blind.notices().stream()
          .filter(notice -> notice.level() == Notice.Level.WARNING)
          .forEach(warning -> messages.add(warning.after("With the labels shuffled for tuning: ")));
    }
    return fitter.refit(data, blind.tunings(), Optional.empty());
  }

  /** Returns the fit with the tests. */
  Fit run(Fit fit, TaskRunner runner, Progress progress) {
    Draws shared = new Draws(plan.untransformed(), rows, fit, false);
    SymmetricMatrix pairs = Contrasts.anyEdge(fit.estimate().networks());
    // The real labels go the very way that the shuffled ones do.
    double[] observed = Contrasts.of(shared.fit(rows, runner).estimate(), pairs);
    int firstVariable = observed.length - pairs.size();
    int[] asLarge = new int[observed.length];
    int[] asLargeAnywhere = new int[observed.length];
    BadDraws bad = new BadDraws();
    runner.run(
        new Shared(shared, shuffles),
        IntStream.rangeClosed(1, count).mapToObj(Shuffle::new).toList(),
        (outcome, index) -> {
          boolean fitted = bad.count(outcome);
          double ofAnyVariable =
              Arrays.stream(outcome.values()).skip(firstVariable).max().orElse(0);
          for (int s = 0; s < observed.length; s++) {
            asLarge[s] += !fitted || outcome.values()[s] >= observed[s] - TIE ? 1 : 0;
            asLargeAnywhere[s] +=
                !fitted
                        || (s < firstVariable ? outcome.values()[0] : ofAnyVariable)
                            >= observed[s] - TIE
                    ? 1
                    : 0;
          }
          progress.report("permutations", (index + 1.0) / count);
        });
    bad.report(
        "permutation",
        "It was isolated there, as in any fit.",
        "Those count against a difference.",
        messages);
    List<String> overall = Contrasts.overall(fit.estimate());
    if (Arrays.stream(observed, 0, overall.size()).allMatch(statistic -> statistic <= TIE)) {
      messages.add(
          Notice.warning(
                  "networks-identical",
                  "At these parameters the groups' networks are identical, so the tests can find"
                      + " nothing.")
              .withRemedy(
                  "Try --retune, or a weaker penalty.",
                  "Try FitOptions.withRetune, or a weaker penalty."));
    }
    int first = overall.size();
    Comparison comparison =
        new Comparison(
            count,
            Units.isPaired(data),
            IntStream.range(0, first)
                .mapToObj(s -> new Comparison.Overall(overall.get(s), observed[s], p(asLarge[s])))
                .toList(),
            IntStream.range(0, pairs.pairCount())
                .mapToObj(
                    e ->
                        untestable.get(pairs.row(e)) || untestable.get(pairs.column(e))
                            ? new Comparison.Difference(
                                pairs.row(e), pairs.column(e), Double.NaN, Double.NaN, Double.NaN)
                            : new Comparison.Difference(
                                pairs.row(e),
                                pairs.column(e),
                                observed[first + e],
                                p(asLarge[first + e]),
                                p(asLargeAnywhere[first + e])))
                .toList());
    List<Integer> variables =
        IntStream.range(0, pairs.size()).filter(j -> !untestable.get(j)).boxed().toList();
    Table strengths =
        new Table(
            "strength-differences",
            List.of(
                Table.ofTexts("variable", variables, fit.variables()::get),
                Table.ofNumbers("statistic", variables, j -> observed[firstVariable + j]),
                Table.ofNumbers("p", variables, j -> p(asLarge[firstVariable + j])),
                Table.ofNumbers(
                    "adjusted_p", variables, j -> p(asLargeAnywhere[firstVariable + j]))),
            Table.Kind.STRENGTH_DIFFERENCES);
    return Findings.none().with(strengths).addTo(fit.toBuilder().comparison(comparison).build());
  }

  private double p(int asLarge) {
    return (asLarge + 1.0) / (count + 1);
  }
}
