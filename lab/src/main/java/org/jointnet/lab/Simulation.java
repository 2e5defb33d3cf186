package org.jointnet.lab;

import org.jointnet.api.data.Dataset;
import org.jointnet.api.result.Fit;

/**
 * Simulated data, and the networks that they were drawn from.
 *
 * @param data the rows
 * @param truth the true networks, in the form of a fit so that they are saved and loaded as one
 */
public record Simulation(Dataset data, Fit truth) {}
