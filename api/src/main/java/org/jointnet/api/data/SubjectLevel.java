package org.jointnet.api.data;

/** Which network is meant, where subjects have several rows. */
public enum SubjectLevel {
  /** That of the rows as they are, which blends the other two. */
  POOLED,
  /** That of each row's deviation from its subject's mean in its group. */
  WITHIN,
  /** That of the subjects' means, less the noise that their rows leave in those. */
  BETWEEN
}
