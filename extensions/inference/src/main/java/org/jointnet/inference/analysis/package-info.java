/**
 * The analyses that follow a fit, each made of the one {@link org.jointnet.inference.Inference}.
 */
package org.jointnet.inference.analysis;
