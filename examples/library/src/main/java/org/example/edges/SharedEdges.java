package org.example.edges;

import java.nio.file.Path;
import org.jointnet.api.result.Fit;
import org.jointnet.api.result.SymmetricMatrix;
import org.jointnet.core.JointNet;
import org.jointnet.io.TableReader;

/** Prints the edges that all groups of a table share. */
public final class SharedEdges {
  private SharedEdges() {}

  public static void main(String[] args) {
    Fit fit = JointNet.create().fit(TableReader.defaults().read(Path.of(args[0])));
    fit.warnings().forEach(System.err::println);
    SymmetricMatrix first = fit.estimate().matrices().get(0);
    for (int edge = 0; edge < first.pairCount(); edge++) {
      if (fit.estimate().isShared(first.row(edge), first.column(edge))) {
        System.out.println(
            fit.variables().get(first.row(edge))
                + " -- "
                + fit.variables().get(first.column(edge)));
      }
    }
  }
}
