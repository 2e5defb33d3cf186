package org.jointnet.api.result;

import java.io.Serializable;

/**
 * How an optimisation ended.
 *
 * @param objective the value reached
 * @param residual the largest violation of the first-order conditions, relative to the data's scale
 * @param iterations the number of the method's outer steps
 */
public record Convergence(double objective, double residual, int iterations)
    implements Serializable {}
