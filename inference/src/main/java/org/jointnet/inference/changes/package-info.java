/**
 * The questions that follow a fit: trends along a moderator, sets of variables, and plain
 * correlations.
 */
package org.jointnet.inference.changes;
