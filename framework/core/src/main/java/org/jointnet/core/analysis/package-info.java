/** A whole run: the fit, and what is drawn, tested and measured around it. */
package org.jointnet.core.analysis;
