/**
 * The first names of {@link org.jointnet.engines.reweighting}, kept for the plugins that use them.
 */
package org.jointnet.core.reweighting;
