/** The weighted lasso on a small Gram matrix. */
package org.jointnet.engines.lasso;
