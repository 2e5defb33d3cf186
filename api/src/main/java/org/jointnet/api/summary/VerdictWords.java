package org.jointnet.api.summary;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.result.Verdicts.Verdict;
import org.jointnet.api.wording.Phrases;

/** The verdicts in sentences that can be quoted, for the summary and the report alike. */
public final class VerdictWords {
  private VerdictWords() {}

  public static String heading(Verdicts verdicts) {
    return "Verdicts, at a false discovery rate of " + Phrases.number(100 * verdicts.level()) + "%";
  }

  public static List<String> sentences(Verdicts verdicts) {
    int groups = verdicts.judgedGroups().size();
    int shared = verdicts.with(Verdict.SHARED).size();
    if (groups == 1) {
      return List.of(are(shared, "edge") + " supported.");
    }
    long open =
        verdicts.with(Verdict.UNDECIDED).stream()
            .filter(pair -> pair.associations().stream().anyMatch(Verdicts.Association::supported))
            .count();
    int specific = verdicts.with(Verdict.SPECIFIC).size();
    int differing = verdicts.differing().size();
    List<String> sentences = new ArrayList<>();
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
    DoubleSummaryStatistics shares =
        verdicts.overlaps().stream()
            .mapToDouble(Verdicts.Overlap::share)
            .filter(share -> !Double.isNaN(share))
            .summaryStatistics();
    if (shares.getCount() > 0) {
      String range =
          percent(shares.getMin()).equals(percent(shares.getMax()))
              ? percent(shares.getMin())
              : percent(shares.getMin()) + " to " + percent(shares.getMax());
      sentences.add(
          (groups == 2 ? "The groups" : "Any two groups")
              + " share an estimated "
              + range
              + "% of their edges.");
    }
    return sentences;
  }

  private static String are(int count, String noun) {
    return (count == 0 ? "No " + noun : Phrases.count(count, noun)) + (count > 1 ? " are" : " is");
  }

  private static String percent(double share) {
    return Long.toString(Math.round(100 * share));
  }
}
