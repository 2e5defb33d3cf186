package org.jointnet.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jointnet.api.InputException;
import org.jointnet.io.sheet.InputFile;

/** Reads a JSON file that a person wrote, such as a study. */
public final class JsonFile {
  private JsonFile() {}

  /**
   * Returns the file as maps, lists, strings, numbers and booleans.
   *
   * @throws InputException naming the line and column at fault
   */
  public static Object read(Path file) {
    ObjectMapper mapper =
        new ObjectMapper()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    try (InputStream in = InputFile.read(file).open()) {
      return Objects.requireNonNullElse(mapper.readValue(in, Object.class), List.of());
    } catch (JsonProcessingException e) {
      String place =
          e.getLocation() == null
              ? ""
              : ", line "
                  + e.getLocation().getLineNr()
                  + ", column "
                  + e.getLocation().getColumnNr();
      throw new InputException(
          file
              + place
              + ": this is not valid JSON. "
              + e.getOriginalMessage().replaceAll(" \\((start marker|for \\w+ starting).*", "")
              + ".",
          e);
    } catch (IOException e) {
      throw new InputException(file + " cannot be read as JSON: " + e.getMessage(), e);
    }
  }
}
