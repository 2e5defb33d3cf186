/** Control of the false discovery rate, by adjusted p-values and by empirical Bayes. */
package org.jointnet.inference.multiplicity;
