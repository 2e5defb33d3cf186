package org.jointnet.api.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.notice.Fact;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Options;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.result.Verdicts.Verdict;
import org.jointnet.api.wording.Phrases;

/** The verdicts in sentences that can be quoted, for the summary and the report alike. */
public final class VerdictWords {
  private static final int NAMED = 2;

  private VerdictWords() {}

  /** Returns why the verdicts' error rate does not hold, if any notice says so. */
  public static List<String> doubts(Fit fit) {
    return fit.notices().stream()
        .map(notice -> notice.facts().get(Verdicts.DOUBT))
        .flatMap(
            fact ->
                fact instanceof Fact.Text text ? Stream.of(text.value()) : Stream.<String>empty())
        .distinct()
        .toList();
  }

  public static String heading(Fit fit, Verdicts verdicts) {
    String rate = "false discovery rate of " + Phrases.number(100 * verdicts.level()) + "%";
    List<String> doubts = doubts(fit);
    if (!doubts.isEmpty()) {
      return "Verdicts, for which the " + rate + " does not hold: " + Phrases.series(doubts);
    }
    return "Verdicts"
        + (fit.estimate().lagged().isEmpty() ? "" : " on the concurrent networks")
        + (fit.estimate().layers().isEmpty() ? "" : " on the observed networks")
        + (fit.provenance().procedure().get(Options.FIXED_SUBJECTS)
            ? " on these subjects alone"
            : switch (fit.provenance().procedure().get(Options.LEVEL)) {
              case POOLED -> "";
              case WITHIN -> " within subjects";
              case BETWEEN -> " between subjects";
            })
        + ", at a "
        + rate;
  }

  /** Returns the heading of a fit's lagged verdicts. */
  public static String laggedHeading(Fit fit, Verdicts verdicts) {
    return heading(fit, verdicts)
        .replace("concurrent networks", "lagged effects")
        .replace("Verdicts, for", "Verdicts on the lagged effects, for");
  }

  /** Returns their sentences. The variables' effects on themselves are counted apart. */
  public static List<String> laggedSentences(Fit fit, Verdicts verdicts) {
    List<String> sentences =
        new ArrayList<>(
            sentences(fit, verdicts.keeping(pair -> pair.source() != pair.target()), " -> "));
    Verdicts own = verdicts.keeping(pair -> pair.source() == pair.target());
    sentences.add(
        "Beside those, "
            + own.with(Verdict.SHARED).size()
            + " of the "
            + fit.variables().size()
            + " variables "
            + (own.with(Verdict.SHARED).size() == 1 ? "has" : "have")
            + " an autoregressive effect"
            + (verdicts.judgedGroups().size() == 1
                ? "."
                : " in every group"
                    + (own.differing().isEmpty()
                        ? "."
                        : ", and for " + own.differing().size() + " that effect differs.")));
    return sentences;
  }

  public static List<String> sentences(Fit fit, Verdicts verdicts) {
    return sentences(fit, verdicts, " -- ");
  }

  private static List<String> sentences(Fit fit, Verdicts verdicts, String link) {
    int groups = verdicts.judgedGroups().size();
    int shared = verdicts.with(Verdict.SHARED).size();
    if (groups == 1) {
      return Stream.concat(
              Stream.of(are(shared, "edge") + " supported."), equivalence(verdicts).stream())
          .toList();
    }
    long open =
        verdicts.with(Verdict.UNDECIDED).stream()
            .filter(pair -> pair.associations().stream().anyMatch(Verdicts.Association::supported))
            .count();
    int specific = verdicts.with(Verdict.SPECIFIC).size();
    int differing = verdicts.differing().size();
    List<String> sentences = new ArrayList<>();
    List<Verdicts.Pair> reversed = verdicts.reversed();
    if (!reversed.isEmpty()) {
      sentences.add(
          Phrases.count(reversed.size(), "pair")
              + (reversed.size() == 1 ? " has" : " have")
              + " opposite signs in different groups: "
              + reversed.stream()
                  .sorted(Comparator.comparingDouble(Verdicts.Pair::differenceP))
                  .limit(NAMED)
                  .map(pair -> signs(fit, pair, link))
                  .collect(Collectors.joining("; "))
              + (reversed.size() > NAMED ? "; and others." : "."));
    }
    sentences.add(
        are(shared, "edge")
            + (shared == 0 ? " shown to be" : "")
            + " shared by "
            + (groups == 2 ? "both" : "all " + groups)
            + " groups"
            + (groups < verdicts.smallestVisible().size() ? " that could be judged" : "")
            + ", and "
            + (specific == 0
                ? "none is shown to be specific."
                : specific
                    + (specific == 1 ? " is" : " are")
                    + " specific to "
                    + (groups == 2 ? "one." : "some of them.")));
    if (open > 0) {
      sentences.add(
          open
              + " more "
              + (open == 1 ? "is" : "are")
              + " supported in some group, but undecided in the others.");
    }
    sentences.add(
        (differing == 0 ? "No pair" : Phrases.count(differing, "pair"))
            + (differing > 1 ? " differ" : " differs")
            + " significantly in weight between the groups.");
    equivalence(verdicts).ifPresent(sentences::add);
    sharing(verdicts).ifPresent(sentences::add);
    long borrowed =
        verdicts.pairs().stream()
            .flatMap(pair -> pair.associations().stream())
            .filter(own -> own.supported() && own.p() > 0.05)
            .count();
    if (borrowed > 0) {
      sentences.add(
          Phrases.count(borrowed, "supported weight")
              + (borrowed == 1 ? " rests" : " rest")
              + " partly on the other groups' data: "
              + (borrowed == 1
                  ? "its own interval includes 0."
                  : "their own intervals include 0."));
    }
    return sentences;
  }

  private static String signs(Fit fit, Verdicts.Pair pair, String link) {
    List<Integer> groups =
        IntStream.range(0, pair.associations().size())
            .filter(k -> pair.associations().get(k).supported())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> pair.associations().get(k).weight()))
            .toList();
    return fit.variables().get(pair.source())
        + link
        + fit.variables().get(pair.target())
        + Stream.of(groups.get(groups.size() - 1), groups.get(0))
            .map(
                k ->
                    String.format(
                        Locale.ROOT,
                        "%+.2f in %s",
                        pair.associations().get(k).weight(),
                        fit.estimate().networks().get(k).name()))
            .collect(Collectors.joining(", ", " (", ")"));
  }

  /**
   * Returns the answer to whether the networks differ at all, if there are verdicts on several
   * groups.
   */
  public static Optional<String> wholeTest(Fit fit) {
    return Stream.concat(fit.verdicts().stream(), fit.laggedVerdicts().stream())
        .filter(verdicts -> !Double.isNaN(verdicts.differenceP()))
        .min(Comparator.comparingDouble(Verdicts::differenceP))
        .map(
            verdicts ->
                (verdicts.differenceP() <= verdicts.level()
                        ? "The networks differ"
                        : "The networks are not shown to differ")
                    + ": p = "
                    + Phrases.number(verdicts.differenceP())
                    + ", from the tests of all pairs together.");
  }

  private static Optional<String> equivalence(Verdicts verdicts) {
    Verdicts.Equivalence tests = verdicts.equivalence();
    if (!tests.exists()) {
      return Optional.empty();
    }
    LongSummaryStatistics absent =
        verdicts.judgedGroups().stream().mapToLong(tests.absent()::get).summaryStatistics();
    String bound = Phrases.number(tests.bound());
    boolean several = absent.getCount() > 1;
    if (absent.getMax() + tests.equal() == 0) {
      return Optional.of(
          "No pair is shown to be absent (under "
              + bound
              + ")"
              + (tests.rowsNeeded() == 0
                  ? "."
                  : "; that would take about "
                      + tests.rowsNeeded()
                      + " rows"
                      + (several ? " per group." : ".")));
    }
    return Optional.of(
        "Of "
            + Phrases.count(tests.pairs(), "pair")
            + ", "
            + (tests.estimated() ? "about " : "")
            + (absent.getMin() == absent.getMax() ? "" : absent.getMin() + " to ")
            + absent.getMax()
            + (absent.getMin() == 1 && absent.getMax() == 1 ? " is" : " are")
            + " absent"
            + (several ? " per group and " + tests.equal() + " equal across groups" : "")
            + ", to within "
            + bound
            + ".");
  }

  private static Optional<String> sharing(Verdicts verdicts) {
    List<Verdicts.Overlap> told =
        verdicts.overlaps().stream().filter(overlap -> !Double.isNaN(overlap.share())).toList();
    if (told.isEmpty()) {
      return Optional.empty();
    }
    DoubleSummaryStatistics shares =
        told.stream().mapToDouble(Verdicts.Overlap::share).summaryStatistics();
    double lower = told.stream().mapToDouble(Verdicts.Overlap::lower).min().orElseThrow();
    double upper = told.stream().mapToDouble(Verdicts.Overlap::upper).max().orElseThrow();
    boolean two = verdicts.judgedGroups().size() == 2;
    return Optional.of(
        (two ? "The groups" : "Any two groups")
            + " share an estimated "
            + range(shares.getMin(), shares.getMax())
            + "% of their edges, weak ones included"
            + (Double.isNaN(lower)
                ? "."
                : (two ? " (95% interval " : " (95% intervals within ")
                    + range(lower, upper)
                    + "%)."));
  }

  private static String range(double low, double high) {
    return percent(low).equals(percent(high))
        ? percent(low)
        : percent(low) + " to " + percent(high);
  }

  private static String are(int count, String noun) {
    return (count == 0 ? "No " + noun : Phrases.count(count, noun)) + (count > 1 ? " are" : " is");
  }

  private static String percent(double share) {
    return Long.toString(Math.round(100 * share));
  }
}
