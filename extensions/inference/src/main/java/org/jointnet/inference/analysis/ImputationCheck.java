package org.jointnet.inference.analysis;

import java.util.HashSet;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.result.Verdicts;

/**
 * Says how many claims rest on the chance of the imputations. Those of half the imputations differ
 * from those of all by about as much as those of all differ from the limit.
 */
final class ImputationCheck {
  private ImputationCheck() {}

  private record Claim(int source, int target, String kind, int group) {}

  static Notice of(Verdicts all, Verdicts ofHalf, int imputations) {
    Set<Claim> made = claims(all);
    Set<Claim> other = claims(ofHalf);
    long lost = made.stream().filter(claim -> !other.contains(claim)).count();
    long changed = lost + other.size() - (made.size() - lost);
    return Notice.note(
            "verdicts-drawn",
            "Missing values were imputed {draws} times. "
                + (changed == 0
                    ? "That was enough: half as many imputations give the same {claims:claim}."
                    : "Half of those imputations change {changed} of the {claims:claim}, and"
                        + " another seed would change about as many."))
        .with("draws", imputations)
        .with("claims", made.size())
        .with("changed", changed)
        .inMethods(
            "Missing values in the variables that a pair was conditioned on were imputed {draws}"
                + " times.");
  }

  private static Set<Claim> claims(Verdicts verdicts) {
    Set<Claim> claims = new HashSet<>();
    for (Verdicts.Pair pair : verdicts.pairs()) {
      ObjIntConsumer<String> add =
          (kind, group) -> claims.add(new Claim(pair.source(), pair.target(), kind, group));
      if (pair.verdict() != Verdicts.Verdict.UNDECIDED && pair.associations().size() > 1) {
        add.accept(pair.verdict().name(), -1);
      }
      if (pair.differenceQ() <= verdicts.level() || pair.equal()) {
        add.accept(pair.equal() ? "equal" : "differs", -1);
      }
      for (int k = 0; k < pair.associations().size(); k++) {
        Verdicts.Association own = pair.associations().get(k);
        if (own.supported() || own.absent()) {
          add.accept(own.absent() ? "absent" : "supported", k);
        }
      }
    }
    return claims;
  }
}
