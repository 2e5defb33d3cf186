/** Minimising a concave penalty as a sequence of weighted lasso problems. */
package org.jointnet.engines.reweighting;
