package org.jointnet.io.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jointnet.api.notice.Audience;
import org.jointnet.api.notice.Fact;
import org.jointnet.api.notice.Notice;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.report.json.JsonOut;

/** Writes and reads the notices of {@code fit.json}. */
public final class NoticeJson {
  private NoticeJson() {}

  /**
   * The templates are saved too, so that a notice can be worded without the plugin that gave it.
   */
  static void write(List<Notice> notices, JsonOut json) throws IOException {
    json.name("notices")
        .objects(
            notices,
            notice -> {
              fields(notice, json);
              json.name("templates")
                  .object(
                      notice,
                      own -> {
                        for (Audience audience : Audience.values()) {
                          if (!own.template(audience).isEmpty()) {
                            json.field(EnumWords.of(audience), own.template(audience));
                          }
                        }
                      });
            });
  }

  /** Writes the parts of a notice that keep their meaning, into an open object. */
  public static void fields(Notice notice, JsonOut json) throws IOException {
    json.field("level", EnumWords.of(notice.level()));
    json.field("code", notice.code());
    json.name("facts").map(notice.facts(), fact -> write(fact, json));
  }

  private static void write(Fact fact, JsonOut json) throws IOException {
    if (fact instanceof Fact.Count count) {
      json.value(count.value());
    } else if (fact instanceof Fact.Quantity quantity) {
      json.value(quantity.value());
    } else if (fact instanceof Fact.Names names) {
      json.array(names.value());
    } else {
      json.value(((Fact.Text) fact).value());
    }
  }

  static List<Notice> read(JsonNode json) {
    if (json.has("notices")) {
      return JsonIn.list(json, "notices", NoticeJson::notice);
    }
    return Stream.concat(
            JsonIn.texts(json, "notes").stream().map(words -> migrated(Notice.Level.NOTE, words)),
            JsonIn.texts(json, "warnings").stream()
                .map(words -> migrated(Notice.Level.WARNING, words)))
        .toList();
  }

  private static Notice notice(JsonNode json) {
    Notice notice =
        Notice.of(JsonIn.word(json, "level", Notice.Level.class), JsonIn.text(json, "code"), "");
    for (Audience audience : Audience.values()) {
      notice =
          notice.withTemplate(
              audience, json.required("templates").path(EnumWords.of(audience)).asText(""));
    }
    for (Map.Entry<String, Fact> fact : JsonIn.map(json, "facts", NoticeJson::fact).entrySet()) {
      notice = notice.with(fact.getKey(), fact.getValue());
    }
    return notice;
  }

  private static Fact fact(JsonNode json) {
    if (json.isArray()) {
      return new Fact.Names(json.valueStream().map(JsonNode::asText).toList());
    }
    if (json.isTextual()) {
      return new Fact.Text(json.asText());
    }
    return json.isIntegralNumber()
        ? new Fact.Count(json.asLong())
        : new Fact.Quantity(json.isNull() ? Double.POSITIVE_INFINITY : json.asDouble());
  }

  /** Format version 1 has only words. Those that began so went into its methods paragraph. */
  private static Notice migrated(Notice.Level level, String words) {
    Notice notice = Notice.ofText(level, words);
    return words.startsWith("Filled ") || words.startsWith("Left out ")
        ? notice
            .with("methods", words.replaceFirst("(?s)(; --|, the first at |: ).*", "."))
            .inMethods("{methods}")
        : notice;
  }
}
