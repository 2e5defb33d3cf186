package org.jointnet.core.fitting;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.PairFactors;
import org.jointnet.api.data.Prior;
import org.jointnet.api.wording.Phrases;

/** Matches the prior knowledge with the variables. */
final class Priors {
  private Priors() {}

  static void check(List<Prior> priors, List<String> variables) {
    Set<String> known = priors.isEmpty() ? Set.of() : Set.copyOf(variables);
    List<String> unknown =
        priors.stream()
            .flatMap(prior -> Stream.of(prior.source(), prior.target()))
            .distinct()
            .filter(name -> !known.contains(name))
            .toList();
    if (!unknown.isEmpty()) {
      throw new InputException(
          "The prior knowledge names "
              + Phrases.list(unknown)
              + ", which the data do not have. Correct the names, or remove those pairs.");
    }
  }

  /** Returns the priors on the variables that are fitted, which may be fewer than were read. */
  static PairFactors on(List<String> variables, List<Prior> priors) {
    if (priors.isEmpty()) {
      return PairFactors.NONE;
    }
    Map<String, Integer> index =
        IntStream.range(0, variables.size())
            .boxed()
            .collect(Collectors.toMap(variables::get, j -> j));
    return new PairFactors(
        priors.stream()
            .filter(prior -> index.containsKey(prior.source()) && index.containsKey(prior.target()))
            .map(
                prior ->
                    new PairFactors.Entry(
                        index.getOrDefault(prior.source(), -1),
                        index.getOrDefault(prior.target(), -1),
                        prior.factor()))
            .toList());
  }
}
