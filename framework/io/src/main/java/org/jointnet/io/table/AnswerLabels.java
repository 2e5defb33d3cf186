package org.jointnet.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Tells, in any language that it can, the labels of a scale from those of a category, and answers
 * from their absence.
 */
final class AnswerLabels {
  private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS;

  private static final Pattern NONE =
      Pattern.compile(
          "\\W*(do ?n.?t know|do not know|dk|refus\\w*|no (answer|response|opinion)|not"
              + " (applicable|asked|answered|stated|ascertained)|inapplicable|does not apply|prefer"
              + " not|(can.?t|cannot) (say|choose)|missing|skipped|keine"
              + " (angabe|antwort)|wei(\u00DF|ss) (es )?nicht|verweigert|(je )?ne sai[st]"
              + " pas|nsp|sans r\u00E9ponse|no (sabe|contesta|s\u00E9)|ns/nc|non s[ao]|non"
              + " risponde|n\u00E3o (sabe|sei|respondeu)|weet (het )?niet|geen antwoord|vet"
              + " (ej|ikke|inte)|ved ikke|nie"
              + " wiem|\u0437\u0430\u0442\u0440\u0443\u0434\u043D\u044F\u044E\u0441\u044C|\u043D\u0435"
              + " \u0437\u043D\u0430\u044E|\u4E0D\u77E5\u9053|\u308F\u304B\u3089\u306A\u3044)\\b.*",
          FLAGS);

  /** Words of degree, frequency and agreement, which a scale has in most of its labels. */
  private static final Pattern DEGREE =
      Pattern.compile(
          "\\b(very|somewhat|slightly|strongly|extremely|quite|fairly|hardly|not at"
              + " all|never|rarely|seldom|sometimes|often|always|less|more|much|little|low|high|mild|moderate|severe|(dis)?agree|sehr|eher|etwas|kaum|ziemlich|gar"
              + " nicht|nie|selten|manchmal|oft|immer|wenig|stark|gut|schlecht|mittel\\w*|tr\u00E8s|plut\u00F4t|assez|peu|pas"
              + " du tout|jamais|rarement|parfois|souvent|toujours|beaucoup|d.accord|muy|nada|poco|algo|bastante|much[oa]|nunca|rara"
              + " vez|a veces|a menudo|siempre|(des)?acuerdo|muito|pouco|raramente|\u00E0s"
              + " vezes|sempre|concordo|discordo|molto|abbastanza|per"
              + " niente|mai|talvolta|spesso|zeer|helemaal|nooit|zelden|soms|vaak|altijd|(on)?eens|mycket|meget|ganska|aldri\\w?|s\u00E4llan|ibland|oft[ae]|all?tid"
              + "|bardzo|raczej|nigdy|rzadko|czasami|cz\u0119sto|zawsze|\u00E7ok|hi\u00E7|bazen|nadiren"
              + "|\u043E\u0447\u0435\u043D\u044C|\u0441\u043A\u043E\u0440\u0435\u0435|\u043D\u0438\u043A\u043E\u0433\u0434\u0430|\u0440\u0435\u0434\u043A\u043E|\u0438\u043D\u043E\u0433\u0434\u0430|\u0447\u0430\u0441\u0442\u043E|\u0432\u0441\u0435\u0433\u0434\u0430)\\b"
              + "|\u975E\u5E38|\u540C\u610F|\u4ECE\u4E0D|\u6709\u65F6|\u7ECF\u5E38|\u603B\u662F|\u3068\u3066\u3082|\u3084\u3084|\u3042\u307E\u308A|\u5168\u304F|^\\W*\\d",
          FLAGS);

  private static final int MOST_STEPS = 11;

  /** So many variables with the same labels are the items of a questionnaire. */
  private static final int ITEMS = 3;

  private AnswerLabels() {}

  /** Returns whether a label, such as "Don't know", stands for no answer. */
  static boolean isNone(String label) {
    return NONE.matcher(label).matches();
  }

  /**
   * Returns whether some labels, in the order of their codes, are the steps of a scale.
   *
   * @param sharing the number of variables that have these labels
   */
  static boolean areScale(List<String> all, long sharing) {
    List<String> labels = all.stream().filter(label -> !isNone(label)).map(Spellings::key).toList();
    if (labels.size() < 3 || labels.size() > MOST_STEPS) {
      return false;
    }
    return sharing >= ITEMS
        || Scales.nearest(labels).isPresent()
        || 2 * labels.stream().filter(label -> DEGREE.matcher(label).find()).count() > labels.size()
        || isMirrored(labels);
  }

  /** The two halves of a scale of agreement repeat each other's words, from the outside in. */
  private static boolean isMirrored(List<String> labels) {
    return labels.size() > 3
        && IntStream.range(0, 2)
            .allMatch(
                a -> {
                  Set<String> words = words(labels.get(a));
                  words.retainAll(words(labels.get(labels.size() - 1 - a)));
                  return !words.isEmpty();
                })
        && !labels.stream()
            .map(label -> label.replaceAll("\\s\\S{1,2}$", ""))
            .allMatch(labels.get(0).replaceAll("\\s\\S{1,2}$", "")::equals);
  }

  private static Set<String> words(String label) {
    return new HashSet<>(List.of(label.split("[\\s,]+", -1)));
  }
}
