package org.jointnet.io.table;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The usual English scales of answers, each as a rank for every label that it knows. */
final class Scales {
  /** Degrees of either end of a scale, from the weakest. */
  private static final String DEGREES =
      "slightly|a little|mildly|tend"
          + " to<somewhat|rather|fairly<moderately<<mostly|quite<strongly|very<very"
          + " strongly|completely|totally|extremely|entirely|definitely";

  static final List<Map<String, Integer>> ALL =
      Stream.concat(
              Stream.of(
                      "disagree<agree",
                      "dissatisfied<satisfied",
                      "unlikely<likely",
                      "unimportant<important",
                      "inaccurate<accurate",
                      "difficult<easy",
                      "unhappy<happy",
                      "oppose<support",
                      "liberal<conservative")
                  .map(Scales::twoSided),
              Stream.of(
                      "never|not at all<almost never|hardly ever|very rarely<rarely|seldom|once in"
                          + " a while<occasionally<sometimes<about half the time<fairly"
                          + " often<often|frequently<very often|very frequently|usually|most of the"
                          + " time<almost always|nearly always<always|all the time",
                      "not at all<several days<more than half the days|over half the days<nearly"
                          + " every day<every day",
                      "none of the time<a little of the time<some of the time<a good bit of the"
                          + " time<most of the time<all of the time",
                      "never<yearly|annually<less than monthly<monthly<weekly<daily",
                      "not at all<slightly|a little|a little bit<somewhat<moderately|a moderate"
                          + " amount<quite a bit|quite a lot<very|very much|a lot<extremely|a great"
                          + " deal",
                      "none|absent<minimal<mild|slight<moderate<moderately severe<severe<very"
                          + " severe|extreme",
                      "none<very low<low<medium|moderate|middle<high<very high",
                      "very poor|very bad|terrible<poor|bad<fair|average<good<very good<excellent")
                  .map(Scales::ranks))
          .toList();

  private Scales() {}

  private static Map<String, Integer> ranks(String steps) {
    Map<String, Integer> ranks = new HashMap<>();
    String[] synonyms = steps.split("<", -1);
    IntStream.range(0, synonyms.length)
        .forEach(
            rank ->
                Stream.of(synonyms[rank].split("\\|", -1))
                    .forEach(label -> ranks.put(label, rank)));
    return ranks;
  }

  private static Map<String, Integer> twoSided(String ends) {
    String[] words = ends.split("<", -1);
    Map<String, Integer> ranks = new HashMap<>();
    for (int side = 0; side < 2; side++) {
      String word = words[side];
      int sign = 2 * side - 1;
      ranks(DEGREES)
          .forEach(
              (degree, rank) ->
                  Stream.of(degree + " " + word, word + " " + degree)
                      .forEach(label -> ranks.put(label.strip(), sign * (rank + 1))));
      Stream.of(
              "neutral",
              "moderate",
              "neither",
              "undecided",
              "neither " + word + " nor " + words[1 - side],
              "neither " + word + " or " + words[1 - side])
          .forEach(label -> ranks.put(label, 0));
    }
    return ranks;
  }

  /** Returns the scale that knows most of some labels, if it knows two and most. */
  static Optional<Map<String, Integer>> nearest(Collection<String> keys) {
    java.util.function.ToLongFunction<Map<String, Integer>> known =
        scale -> keys.stream().filter(scale::containsKey).count();
    return ALL.stream()
        .max(Comparator.comparingLong(known))
        .filter(scale -> known.applyAsLong(scale) >= Math.max(2, keys.size() / 2 + 1));
  }
}
