/** The Tuner SPI: the choice among an estimator's candidates. */
package org.jointnet.api.tuner;
