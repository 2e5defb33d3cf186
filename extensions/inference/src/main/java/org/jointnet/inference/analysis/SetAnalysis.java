package org.jointnet.inference.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.analysis.Analysis;
import org.jointnet.api.analysis.AnalysisRequest;
import org.jointnet.api.analysis.Findings;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.estimator.Capabilities;
import org.jointnet.api.estimator.Estimator;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Procedure;
import org.jointnet.api.result.Section;
import org.jointnet.api.result.Table;
import org.jointnet.inference.Inference;
import org.jointnet.inference.estimation.SampledPair;
import org.jointnet.inference.multiplicity.FdrControl;

/**
 * Tests whether the groups differ in the pairs within each set of variables, between each two sets,
 * and around each variable.
 */
public final class SetAnalysis implements Analysis {
  private static final String SETS = Options.SETS.name();
  private static final String VARIABLES = "variable-differences";

  /** With more sets than this, only the pairs within each are tested. */
  private static final int MOST_CROSSED = 20;

  /** With more variables than this, they are not tested one by one. */
  private static final int MOST_VARIABLES = 1000;

  private record Tested(String set, String other, SetTest.Result outcome) {}

  /** The pairs with one end in each of two sets, which may be the same. */
  private record Between(String set, String other, BitSet first, BitSet second) {
    List<SampledPair> pairs() {
      return first.stream()
          .boxed()
          .flatMap(
              i ->
                  second.stream()
                      .filter(j -> j != i && (i < j || !first.get(j) || !second.get(i)))
                      .mapToObj(j -> new SampledPair(i, j)))
          .toList();
    }
  }

  @Override
  public String name() {
    return SETS;
  }

  @Override
  public String description() {
    return "Tests whole sets of pairs for differences: within and between sets of variables, and"
        + " around each variable";
  }

  @Override
  public boolean yieldsName() {
    return true;
  }

  @Override
  public Optional<String> refusal(Dataset data, Estimator method, Procedure run) {
    return FollowUp.refusal("--sets", 1, data, Capabilities.of(method).takesSeries(), run);
  }

  private static List<Between> sets(Fit fit) {
    String column = fit.provenance().procedure().get(Options.SETS);
    Map<String, BitSet> sets = new LinkedHashMap<>();
    IntStream.range(0, fit.variables().size())
        .forEach(
            j ->
                Stream.of(fit.attributes().get(fit.variables().get(j), column).split(";", -1))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .forEach(name -> sets.computeIfAbsent(name, key -> new BitSet()).set(j)));
    if (sets.isEmpty() && !column.isEmpty()) {
      throw new InputException(
          "No variable has a set in '"
              + column
              + "'. Give --sets a column of --nodes, or a GMT file.");
    }
    List<Map.Entry<String, BitSet>> all = List.copyOf(sets.entrySet());
    return IntStream.range(0, all.size())
        .boxed()
        .flatMap(
            a ->
                IntStream.range(a, all.size() > MOST_CROSSED ? a + 1 : all.size())
                    .mapToObj(
                        b ->
                            new Between(
                                all.get(a).getKey(),
                                all.get(b).getKey(),
                                all.get(a).getValue(),
                                all.get(b).getValue())))
        .toList();
  }

  @Override
  public Findings analyse(AnalysisRequest request) {
    Fit fit = request.fit();
    List<Between> sets = sets(fit);
    TestedGroups tested = new TestedGroups(request);
    List<String> groups = tested.names();
    Findings findings = FollowUp.caveats("sets", tested, FollowUp.hasBinaryAsNumbers(request));
    if (groups.isEmpty()) {
      return findings;
    }
    Inference inference = tested.inference(Inference.Use.INFLUENCES);
    findings =
        sets.isEmpty()
            ? findings
            : ofSets(
                tested(sets, inference, request),
                groups,
                inference.weightName(),
                FollowUp.level(request),
                findings);
    int size = fit.variables().size();
    if (groups.size() < 2 || size > MOST_VARIABLES) {
      return findings.with(
          Notice.note(
                  "variables-untested",
                  "Each variable's pairs are tested together only with several groups, and at most"
                      + " {most} variables.")
              .with("most", MOST_VARIABLES));
    }
    BitSet all = new BitSet();
    all.set(0, size);
    List<Between> stars =
        IntStream.range(0, size)
            .mapToObj(
                j -> {
                  BitSet own = new BitSet();
                  own.set(j);
                  return new Between(fit.variables().get(j), "", own, all);
                })
            .toList();
    return ofVariables(tested(stars, inference, request), FollowUp.level(request), findings);
  }

  /** Returns those that have any pair, the clearest difference first. */
  private static List<Tested> tested(
      List<Between> all, Inference inference, AnalysisRequest request) {
    List<Between> sets =
        all.stream()
            .filter(
                set ->
                    set.first().cardinality() + set.second().cardinality() > 2
                        || !set.first().equals(set.second()))
            .toList();
    Tested[] tested = new Tested[sets.size()];
    request
        .runner()
        .forEach(
            tested.length,
            s ->
                tested[s] =
                    new Tested(
                        sets.get(s).set(),
                        sets.get(s).other(),
                        new SetTest(inference, sets.get(s).pairs(), request.solver()).result()));
    return Stream.of(tested).sorted(Comparator.comparingDouble(own -> own.outcome().p())).toList();
  }

  private static Table.Numbers adjusted(
      String heading, List<Tested> tested, ToDoubleFunction<SetTest.Result> p) {
    return new Table.Numbers(
        heading,
        Arrays.stream(
                FdrControl.adjusted(
                    tested.stream().map(Tested::outcome).mapToDouble(p).toArray(), tested.size()))
            .boxed()
            .toList());
  }

  private static List<Tested> found(List<Tested> tested, Table.Numbers q, double level) {
    return IntStream.range(0, tested.size())
        .filter(a -> q.values().get(a) <= level)
        .mapToObj(tested::get)
        .toList();
  }

  private static Findings ofSets(
      List<Tested> tested, List<String> groups, String weight, double level, Findings findings) {
    Table.Numbers q = adjusted("difference_q", tested, SetTest.Result::p);
    Table.Numbers connected = adjusted("connected_q", tested, SetTest.Result::connectedP);
    List<Tested> found = found(tested, q, level);
    Notice note =
        Citations.cited(
            Notice.note(
                    SETS,
                    "Of {sets:set} of pairs, "
                        + (groups.size() > 1
                            ? "{count} {count?differs|differ} between the groups{clearest}; and "
                            : "")
                        + "{connected} {connected?has|have} a mean weight other than 0, at a false"
                        + " discovery rate of {percent}%. All are in "
                        + SETS
                        + ".csv.")
                .with("sets", tested.size())
                .with("count", found.size())
                .with("connected", found(tested, connected, level).size())
                .with("percent", 100 * level)
                .with(
                    "clearest",
                    FollowUp.clearest(
                        found.stream()
                            .map(
                                own ->
                                    own.set().equals(own.other())
                                        ? "within " + own.set()
                                        : "between " + own.set() + " and " + own.other()))),
            "Sets of pairs were compared between the groups by their mean "
                + weight
                + ", and by the sum of their pairs' Q statistics as {anova}; the two p-values were"
                + " combined by {simes}, with {discoveries}.");
    return findings
        .with(
            FollowUp.table(
                SETS,
                List.of(
                    Table.ofTexts("set", tested, Tested::set),
                    Table.ofTexts("other", tested, Tested::other),
                    Table.ofNumbers("pairs", tested, own -> own.outcome().pairs()),
                    Table.ofNumbers("difference_p", tested, own -> own.outcome().p()),
                    q),
                Stream.concat(
                    IntStream.range(0, groups.size())
                        .mapToObj(
                            k ->
                                Table.ofNumbers(
                                    "connectivity_" + groups.get(k),
                                    tested,
                                    own -> own.outcome().connectivity()[k])),
                    Stream.of(
                        Table.ofNumbers("connected_p", tested, own -> own.outcome().connectedP()),
                        connected))))
        .with(note)
        .with(
            new Section(
                "Sets of variables",
                List.of(
                    note.words(Audience.COMMAND_LINE),
                    "A group's connectivity is its mean unpenalised "
                        + weight
                        + " over the"
                        + " pairs, with their signs."),
                List.of(SETS)));
  }

  private static Findings ofVariables(List<Tested> tested, double level, Findings findings) {
    Table.Numbers q = adjusted("difference_q", tested, SetTest.Result::p);
    List<Tested> found = found(tested, q, level);
    Notice note =
        Notice.note(
                VARIABLES,
                "Taken together, the pairs of {count:variable} differ between the groups{clearest}."
                    + " All are in "
                    + VARIABLES
                    + ".csv.")
            .with("count", found.size())
            .with("clearest", FollowUp.clearest(found.stream().map(Tested::set)));
    return findings
        .with(
            new Table(
                VARIABLES,
                List.of(
                    Table.ofTexts("variable", tested, Tested::set),
                    Table.ofNumbers("difference_p", tested, own -> own.outcome().p()),
                    q)))
        .with(note)
        .with(
            new Section(
                "Each variable's pairs together",
                List.of(note.words(Audience.COMMAND_LINE)),
                List.of(VARIABLES)));
  }
}
