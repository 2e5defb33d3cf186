/** The Estimator SPI: a loss, and how to minimise it. */
package org.jointnet.api.estimator;
