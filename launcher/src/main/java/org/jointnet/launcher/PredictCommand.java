package org.jointnet.launcher;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jointnet.api.InputException;
import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.DirectedNetwork;
import org.jointnet.api.result.Fit;
import org.jointnet.core.JointNet;
import org.jointnet.io.NewRows;
import org.jointnet.io.OutputFolder;
import org.jointnet.io.ResultFolder;
import org.jointnet.io.TableReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code jointnet predict}. */
@Command(
    name = "predict",
    description =
        "Fill the empty cells of new rows from a saved fit: with conditional means or, for binary"
            + " data, probabilities. With lagged effects, also forecast each series' next row.",
    footer = {
      "",
      "Examples:",
      "  jointnet predict wine-fit new.csv > filled.csv",
      "  jointnet predict wine-fit held-out.csv --forecast alcohol,proline"
    })
final class PredictCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "FIT_DIR", description = "A folder that 'fit' wrote.")
  private Path folder = Path.of("");

  @Parameters(
      index = "1",
      paramLabel = "DATA",
      description = "The rows, with the fit's group labels; - is standard input.")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--out"},
      paramLabel = "FILE",
      description = "A CSV file for the filled table (default: standard output).")
  private @Nullable Path out;

  @Option(
      names = "--forecast",
      paramLabel = "COL",
      split = ",",
      description =
          "Instead, hide these columns, and print the average absolute error of forecasting them.")
  private List<String> forecast = new ArrayList<>();

  @Override
  List<HelpSection> sections() {
    return ReadFlags.SECTIONS;
  }

  @Override
  int run(Terminal terminal) {
    Fit fit = ResultFolder.read(folder);
    NewRows rows =
        ReadFlags.readerFor(fit, parsed()).readNewRows(file, fit.variables(), fit.domains());
    if (!fit.estimate().lagged().isEmpty()) {
      rows.extend(fit.provenance().parameters().find(DirectedNetwork.STEP).orElse(Double.NaN));
    }
    JointNet jointNet = JointNet.create(plugins());
    if (!forecast.isEmpty()) {
      TextTable table = new TextTable().add("group", "average absolute forecast error");
      jointNet
          .forecastError(fit, rows.data(), TableReader.names(forecast, fit.variables()))
          .forEach((group, error) -> table.add(group, String.format(Locale.ROOT, "%.6g", error)));
      terminal.print(table.lines());
      return DONE;
    }
    Dataset filled = jointNet.predict(fit, rows.data());
    int count = write(rows, filled, terminal);
    int added = fit.variables().size() - rows.data().variables().size();
    terminal.remark(
        "Filled "
            + count
            + (count == 1 ? " cell" : " cells")
            + (added == 0
                ? ""
                : ", with " + added + " of the fit's variables that the table lacked")
            + (out == null ? "." : "; the table is in " + out + "."));
    long left =
        filled.groups().stream()
            .mapToLong(
                group -> IntStream.range(0, group.variableCount()).map(group::missingCount).sum())
            .sum();
    if (left > 0) {
      terminal.warn(
          List.of(left + " cells stay empty, because their group never measured that variable."));
    }
    return DONE;
  }

  private int write(NewRows rows, Dataset filled, Terminal terminal) {
    try {
      if (out == null) {
        int count = rows.write(filled, terminal.out());
        if (terminal.out().checkError()) {
          throw new InputException(Terminal.OUTPUT_LOST);
        }
        return count;
      }
      StringWriter table = new StringWriter();
      int count = rows.write(filled, table);
      OutputFolder.writeFile(out, table.toString(), List.of(file));
      return count;
    } catch (IOException e) {
      throw new InputException("The table could not be written: " + e.getMessage(), e);
    }
  }
}
