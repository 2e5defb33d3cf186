package org.jointnet.inference;

import java.util.List;

/** Turns a pair's measurements into standard errors and a test of their being equal. */
interface Errors {
  PairEvidence evidence(Screen.Pick pick, List<Measurement> measurements);

  /** Returns the degrees of freedom of a group's errors. */
  double freedom(int group);
}
