package org.jointnet.inference;

import org.jointnet.api.analysis.Analysis;
import org.jointnet.inference.analysis.VerdictAnalysis;
import org.jointnet.testkit.AnalysisContract;

class VerdictContractTest extends AnalysisContract {
  @Override
  protected Analysis plugin() {
    return new VerdictAnalysis();
  }
}
