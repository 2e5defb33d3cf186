package org.jointnet.plugin.sampler;

import java.io.Serializable;
import org.jointnet.api.task.Task;
import org.jointnet.api.task.TaskRunner;

/**
 * A stretch of one chain, as a task.
 *
 * @param dropped the sweeps that come first and are not counted
 */
record ChainSegment(MarkovChain.State start, int dropped, int counted, long seed)
    implements Task<CandidatePairs, ChainSegment.End> {
  /** Where the chain ended, and its sums of the probabilities, by pair and then group. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
  record End(MarkovChain.State state, float[] sums) implements Serializable {}

  @Override
  public End run(CandidatePairs pool, TaskRunner local) {
    MarkovChain chain = new MarkovChain(pool, start, seed);
    if (start.isEmpty()) {
      chain.open();
    }
    float[] sums = new float[counted == 0 ? 0 : pool.count() * pool.data().groups()];
    for (int sweep = 0; sweep < dropped + counted; sweep++) {
      chain.sweep(sweep < dropped ? null : sums);
    }
    return new End(chain.state(), sums);
  }
}
