/** The first names of {@link org.jointnet.engines.gaussian}, kept for the plugins that use them. */
package org.jointnet.core.gaussian;
