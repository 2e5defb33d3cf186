package org.jointnet.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Table;
import org.jointnet.api.result.Verdicts;
import org.jointnet.api.summary.VerdictWords;
import org.jointnet.api.wording.Phrases;

/** The few lines with which the page begins: what was asked for, and then the edges by name. */
final class Headlines {
  private static final int NAMED = 3;

  /** The notes of the analyses that run only when they are asked for. */
  private static final Set<String> ASKED = Set.of("trends", "sets", "correlations");

  /** Warnings that say how to run the analysis, and put no claim in doubt. */
  private static final Set<String> ADVICE =
      Set.of(
          "attributes-missing",
          "case-drop-few",
          "diagonal-raised",
          "each-subject-leakage",
          "gaps-filled",
          "grid-end",
          "layer-renamed",
          "permutations-few",
          "plugin-unusable",
          "rows-ungrouped",
          "rows-unadjusted",
          "samples-unlisted",
          "tuner-replaced");

  private final Fit fit;

  Headlines(Fit fit) {
    this.fit = fit;
  }

  /** Returns a notice without the sentences that name flags or files. */
  private static String plain(Notice notice) {
    return Stream.of(notice.words(Audience.COMMAND_LINE).split("(?<=\\.) (?=\\p{Lu}|--)", -1))
        .filter(sentence -> !sentence.matches("(?s)(.* )?--[a-z].*|All are in .*"))
        .collect(Collectors.joining(" "));
  }

  /** Returns the warnings that put the claims in doubt, the gravest first. */
  List<String> doubts() {
    return fit.notices().stream()
        .filter(notice -> notice.level() == Notice.Level.WARNING && !ADVICE.contains(notice.code()))
        .sorted(Comparator.comparing(notice -> !notice.facts().containsKey(Verdicts.DOUBT)))
        .map(Headlines::plain)
        .filter(words -> !words.isEmpty())
        .toList();
  }

  List<String> lines() {
    List<String> lines =
        new ArrayList<>(
            fit.notices().stream()
                .filter(notice -> ASKED.contains(notice.code()))
                .map(notice -> plain(notice).replace(" -- ", " \u2013 "))
                .toList());
    fit.comparison().flatMap(asked -> VerdictWords.wholeTest(fit)).ifPresent(lines::add);
    if (fit.laggedVerdicts().isPresent()) {
      lines.addAll(
          claims(
              fit.laggedVerdicts().get().keeping(pair -> pair.source() != pair.target()),
              "lagged effect",
              " \u2192 "));
      fit.verdicts()
          .ifPresent(
              verdicts ->
                  lines.add(String.join(" ", claims(verdicts, "concurrent edge", " \u2013 "))));
    } else {
      fit.verdicts().ifPresent(verdicts -> lines.addAll(claims(verdicts, "edge", " \u2013 ")));
    }
    if (!fit.estimate().layers().isEmpty()) {
      lines.add(
          "The systemic layer is the part of the network that a subject has in all groups at once"
              + fit.tableOf(Table.Kind.LAYER_ASSOCIATIONS)
                  .map(
                      tests ->
                          ", and has "
                              + Phrases.count(
                                  tests.texts("supported").stream()
                                      .filter(Boolean::parseBoolean)
                                      .count(),
                                  "supported edge"))
                  .orElse("")
              + ". A group's observed network is that plus a layer of its own.");
    }
    if (fit.verdicts().isEmpty()) {
      lines.add(
          "This fit has no verdicts, so its "
              + Phrases.count(fit.estimate().edgeCount(), "edge")
              + " have no error rate.");
    }
    return lines;
  }

  private List<String> claims(Verdicts verdicts, String noun, String link) {
    Function<Verdicts.Pair, String> ends =
        pair -> fit.variables().get(pair.source()) + link + fit.variables().get(pair.target());
    Function<Verdicts.Pair, String> weighed =
        pair ->
            ends.apply(pair)
                + (pair.reversed()
                    ? " (opposite signs)"
                    : String.format(Locale.ROOT, " (%+.2f)", weight(pair)).replace('-', '\u2212'));
    List<Verdicts.Pair> shared = strongestFirst(verdicts.with(Verdicts.Verdict.SHARED));
    int groups = verdicts.judgedGroups().size();
    if (groups == 1) {
      return List.of(sentence(shared, noun, "supported", weighed));
    }
    List<Verdicts.Pair> specific = strongestFirst(verdicts.with(Verdicts.Verdict.SPECIFIC));
    List<Verdicts.Pair> differing =
        verdicts.differing().stream()
            .sorted(Comparator.comparingDouble(Verdicts.Pair::differenceP))
            .toList();
    String all =
        sentence(
            shared,
            noun,
            "shared by "
                + (groups == 2 ? "both" : "all " + groups)
                + " groups"
                + (groups < fit.scalings().size() ? " that could be judged" : ""),
            weighed);
    return specific.isEmpty() && differing.isEmpty()
        ? List.of(all, "None is shown to be specific to some groups, or to differ in weight.")
        : List.of(
            all,
            sentence(
                specific, noun, "specific to some groups", pair -> ends.apply(pair) + where(pair)),
            sentence(
                differing,
                noun,
                "different in weight",
                pair -> ends.apply(pair) + (pair.reversed() ? " (opposite signs)" : "")));
  }

  private static double weight(Verdicts.Pair pair) {
    return pair.associations().stream()
        .filter(Verdicts.Association::supported)
        .mapToDouble(Verdicts.Association::weight)
        .average()
        .orElse(0);
  }

  private static List<Verdicts.Pair> strongestFirst(List<Verdicts.Pair> pairs) {
    return pairs.stream()
        .sorted(Comparator.comparingDouble(pair -> -Math.abs(weight(pair))))
        .toList();
  }

  private String where(Verdicts.Pair pair) {
    List<String> groups =
        IntStream.range(0, pair.associations().size())
            .filter(k -> pair.associations().get(k).supported())
            .mapToObj(k -> fit.estimate().networks().get(k).name())
            .toList();
    return groups.isEmpty()
        ? ""
        : " (in " + (groups.size() > 2 ? groups.size() + " groups" : Phrases.series(groups)) + ")";
  }

  private static String sentence(
      List<Verdicts.Pair> pairs, String noun, String what, Function<Verdicts.Pair, String> named) {
    return pairs.isEmpty()
        ? "No " + noun + " is " + (what.equals("supported") ? "" : "shown to be ") + what + "."
        : Phrases.count(pairs.size(), noun)
            + (pairs.size() == 1 ? " is " : " are ")
            + what
            + ": "
            + pairs.stream().limit(NAMED).map(named).collect(Collectors.joining(", "))
            + (pairs.size() > NAMED ? " and " + (pairs.size() - NAMED) + " more." : ".");
  }
}
