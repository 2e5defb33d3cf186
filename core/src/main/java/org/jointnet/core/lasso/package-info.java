/** The weighted lasso on a small Gram matrix. */
package org.jointnet.core.lasso;
