/** The Solver SPI: dense linear algebra. */
package org.jointnet.api.solver;
