/** Standard errors and tests, from influences and the sampling design. */
package org.jointnet.inference.variance;
