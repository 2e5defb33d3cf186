/** Eigenvalues, and the factors that they give. */
package org.jointnet.engines.spectral;
