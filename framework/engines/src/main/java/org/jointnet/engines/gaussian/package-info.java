/** The Gaussian likelihood and the graphical lasso, for methods to build on. */
package org.jointnet.engines.gaussian;
