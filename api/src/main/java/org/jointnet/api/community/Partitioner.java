package org.jointnet.api.community;

import java.util.Optional;
import java.util.ServiceLoader;
import org.jointnet.api.result.SymmetricMatrix;

/** Divides a network's variables into communities. The module jointnet-communities provides it. */
public interface Partitioner {
  /** Returns the one that is installed, if any. */
  static Optional<Partitioner> find() {
    return ServiceLoader.load(Partitioner.class, Partitioner.class.getClassLoader()).findFirst();
  }

  /**
   * Returns each variable's community, numbered from 0 by falling size, from the best of some
   * random starts.
   *
   * @param strengths positive, and at least one
   */
  int[] communities(SymmetricMatrix strengths, int starts, long seed);
}
