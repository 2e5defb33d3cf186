package org.jointnet.inference.analysis;

import java.util.Map;
import java.util.TreeMap;
import org.jointnet.api.Citation;
import org.jointnet.api.notice.Notice;

/** The works that the verdicts' sentences cite. */
public final class Citations {
  static final Citation MIXTURE =
      new Citation(
          "an empirical Bayes mixture (after Urbut et al. 2019)",
          "Urbut, S. M., Wang, G., Carbonetto, P. and Stephens, M. (2019). Flexible statistical"
              + " methods for estimating and testing effects in genomic studies with multiple"
              + " conditions. Nature Genetics 51, 187-195.");
  static final Citation FIRTH =
      new Citation(
          "logistic regression with the penalty of Firth (1993)",
          "Firth, D. (1993). Bias reduction of maximum likelihood estimates. Biometrika 80,"
              + " 27-38.");
  static final Citation COCHRAN =
      new Citation(
          "the Q of Cochran (1954)",
          "Cochran, W. G. (1954). The combination of estimates from different experiments."
              + " Biometrics 10, 101-129.");
  static final Citation DISCOVERIES =
      new Citation(
          "the adjustment of Benjamini and Hochberg (1995)",
          "Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate: a practical"
              + " and powerful approach to multiple testing. Journal of the Royal Statistical"
              + " Society B 57, 289-300.");
  static final Citation WHOLES =
      new Citation(
          "after Friedman and Alm 2012",
          "Friedman, J. and Alm, E. J. (2012). Inferring correlation networks from genomic survey"
              + " data. PLoS Computational Biology 8, e1002687.");

  static final Citation ANOVA =
      new Citation(
          "the ANOVA-type statistic of Brunner, Dette and Munk (1997)",
          "Brunner, E., Dette, H. and Munk, A. (1997). Box-type approximations in nonparametric"
              + " factorial designs. Journal of the American Statistical Association 92,"
              + " 1494-1502.");
  static final Citation SIMES =
      new Citation(
          "the rule of Simes (1986)",
          "Simes, R. J. (1986). An improved Bonferroni procedure for multiple tests of"
              + " significance. Biometrika 73, 751-754.");

  static final Citation EQUIVALENCE =
      new Citation(
          "two one-sided tests (Schuirmann 1987)",
          "Schuirmann, D. J. (1987). A comparison of the two one-sided tests procedure and the"
              + " power approach for assessing the equivalence of average bioavailability. Journal"
              + " of Pharmacokinetics and Biopharmaceutics 15, 657-680.");

  private Citations() {}

  /** Returns a notice for the methods alone, citing those works whose names its template has. */
  public static Notice cited(Notice notice, String template) {
    Notice cited = notice.inMethods(template);
    for (Map.Entry<String, Citation> work :
        new TreeMap<>(
                Map.of(
                    "mixture",
                    MIXTURE,
                    "firth",
                    FIRTH,
                    "cochran",
                    COCHRAN,
                    "discoveries",
                    DISCOVERIES,
                    "wholes",
                    WHOLES,
                    "anova",
                    ANOVA,
                    "simes",
                    SIMES,
                    "equivalence",
                    EQUIVALENCE))
            .entrySet()) {
      cited =
          template.contains("{" + work.getKey() + "}")
              ? cited.citing(work.getKey(), work.getValue())
              : cited;
    }
    return cited;
  }
}
