/** The variables that each pair is conditioned on, and the pairs that are worth estimating. */
package org.jointnet.inference.conditioning;
