package org.jointnet.io.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jointnet.api.data.Attributes;
import org.jointnet.api.result.Fit;

/** Reads what a folder's page was last drawn with, which may be more than its fit holds. */
public final class SavedReport {
  private static final String START = "<script id=\"data\" type=\"application/json\">";

  private SavedReport() {}

  /**
   * Returns the attributes that colour and place the variables there; those of the fit if there is
   * no such page.
   */
  public static Attributes attributes(Path folder, Fit fit) {
    try {
      String page = Files.readString(folder.resolve("report.html"));
      JsonNode data =
          new ObjectMapper().readTree(page.substring(page.indexOf(START) + START.length()));
      List<JsonNode> columns = JsonIn.list(data, "attributes", column -> column);
      return !JsonIn.texts(data, "variables").equals(fit.variables())
          ? fit.attributes()
          : new Attributes(
              columns.stream().map(column -> JsonIn.text(column, "name")).toList(),
              IntStream.range(0, fit.variables().size())
                  .boxed()
                  .collect(
                      Collectors.toMap(
                          fit.variables()::get,
                          j ->
                              columns.stream()
                                  .map(column -> column.path("values").path(j).asText())
                                  .toList())));
    } catch (IOException e) {
      return fit.attributes();
    }
  }
}
