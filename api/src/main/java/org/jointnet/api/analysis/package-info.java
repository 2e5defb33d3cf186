/** Analyses that follow a fit, and what they add to its result. */
package org.jointnet.api.analysis;
