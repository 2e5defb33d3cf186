package org.jointnet.lab;

import java.io.Serializable;
import org.jointnet.api.solver.Solver;

/** Draws data and their true networks, for a {@link Study}. A {@link Design} is one. */
@FunctionalInterface
public interface Simulator extends Serializable {
  /** Returns the same simulation for the same seed. */
  Simulation simulate(long seed, Solver solver);
}
