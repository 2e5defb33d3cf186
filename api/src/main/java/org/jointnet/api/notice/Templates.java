package org.jointnet.api.notice;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jointnet.api.wording.Phrases;

/** Puts facts into a notice's template. A slot that names no fact stays as it is. */
final class Templates {
  private static final Pattern SLOT =
      Pattern.compile("\\{([\\w-]+)(?::([^{}]+)|\\?([^{}|]*)\\|([^{}|]*))?}");

  private Templates() {}

  static String fill(String template, Map<String, Fact> facts) {
    return SLOT.matcher(template)
        .replaceAll(
            slot -> {
              Fact fact = facts.get(slot.group(1));
              return Matcher.quoteReplacement(
                  fact == null
                      ? slot.group()
                      : slot.group(2) != null
                          ? Phrases.count(amount(fact), slot.group(2))
                          : slot.group(3) != null
                              ? slot.group(amount(fact) == 1 ? 3 : 4)
                              : words(fact));
            });
  }

  private static long amount(Fact fact) {
    if (fact instanceof Fact.Count count) {
      return count.value();
    }
    return fact instanceof Fact.Names names ? names.value().size() : 1;
  }

  private static String words(Fact fact) {
    if (fact instanceof Fact.Quantity quantity) {
      return Phrases.number(quantity.value());
    }
    if (fact instanceof Fact.Names names) {
      return Phrases.list(names.value());
    }
    return fact instanceof Fact.Text text ? text.value() : Long.toString(amount(fact));
  }
}
