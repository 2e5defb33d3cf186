package org.jointnet.io.folder;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jointnet.api.Settings;
import org.jointnet.api.wording.EnumWords;
import org.jointnet.report.json.JsonOut;

/** Reads back the values that {@link JsonOut} wrote. */
final class JsonIn {
  private JsonIn() {}

  static Settings settings(JsonNode json) {
    Settings settings = Settings.none();
    for (Map.Entry<String, JsonNode> entry : json.properties()) {
      JsonNode value = entry.getValue();
      settings =
          settings.with(
              entry.getKey(),
              value.isNumber()
                  ? value.numberValue()
                  : value.isBoolean() ? value.booleanValue() : value.asText());
    }
    return settings;
  }

  /** JSON has no infinity, which was written as null. */
  static double number(JsonNode json, String field) {
    return json.required(field).isNull()
        ? Double.POSITIVE_INFINITY
        : json.required(field).asDouble();
  }

  static String text(JsonNode json, String field) {
    return json.required(field).asText();
  }

  static <E extends Enum<E>> E word(JsonNode json, String field, Class<E> type) {
    return EnumWords.parse(type, field, text(json, field));
  }

  /** Returns the elements of a list, or none if it is absent. */
  static <T> List<T> list(JsonNode json, String field, Function<JsonNode, T> element) {
    return json.path(field).valueStream().map(element).toList();
  }

  static List<String> texts(JsonNode json, String field) {
    return list(json, field, JsonNode::asText);
  }

  /** Returns the fields of an object in their order, or none if it is absent. */
  static <T> Map<String, T> map(JsonNode json, String field, Function<JsonNode, T> value) {
    Map<String, T> map = new LinkedHashMap<>();
    json.path(field).forEachEntry((name, node) -> map.put(name, value.apply(node)));
    return map;
  }
}
