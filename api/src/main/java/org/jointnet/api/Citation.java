package org.jointnet.api;

import java.io.Serializable;

/**
 * How a plugin, or a work that a notice cites, appears in a report's methods paragraph.
 *
 * @param phrase what it is, to follow "with": "the joint graphical lasso (Danaher et al. 2014)"
 * @param reference the paper in full, for the list of references
 */
public record Citation(String phrase, String reference) implements Serializable {}
