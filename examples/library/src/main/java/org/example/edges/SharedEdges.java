package org.example.edges;

import java.nio.file.Path;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.Verdicts;
import org.jointnet.core.JointNet;
import org.jointnet.io.TableReader;

/** Prints the edges that all groups of a table share. */
public final class SharedEdges {
  private SharedEdges() {}

  public static void main(String[] args) {
    Fit fit = JointNet.create().fit(TableReader.defaults().read(Path.of(args[0])));
    fit.warnings().forEach(System.err::println);
    for (Verdicts.Pair pair : fit.verdicts().orElseThrow().with(Verdicts.Verdict.SHARED)) {
      System.out.println(
          fit.variables().get(pair.source()) + " -- " + fit.variables().get(pair.target()));
    }
  }
}
