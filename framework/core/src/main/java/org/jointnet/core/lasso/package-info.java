/** The first names of {@link org.jointnet.engines.lasso}, kept for the plugins that use them. */
package org.jointnet.core.lasso;
